package org.fenchel.agents.internal.async;

/** A packet on its way. Times are nanoseconds from the start of the run. */
public record Envelope(int from, int to, long sentAt, Packet packet) {}

package org.fenchel.simulator.internal.monitor;

/** A state and the row measured from it. */
public record Reading(Snapshot state, Row row) {}

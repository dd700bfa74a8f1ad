package org.fenchel.simulator.internal.output.report;

/** A fault or a change of the data, along an axis. A moment has the same two ends. */
public record Mark(String name, double from, double until) {}

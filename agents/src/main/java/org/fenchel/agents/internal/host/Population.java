package org.fenchel.agents.internal.host;

import java.util.function.IntFunction;

/**
 * The agents of a run, not yet started.
 *
 * @param start builds one agent; it is called by the actor that will hold it
 */
public record Population(int size, StateLayout layout, IntFunction<HostedAgent> start) {}

package org.fenchel.agents.internal.host;

import java.util.function.DoubleSupplier;
import org.fenchel.agents.Agent;

/**
 * A running agent.
 *
 * @param value its local objective at its current state, for the monitor
 */
public record Member(Agent agent, DoubleSupplier value) {}

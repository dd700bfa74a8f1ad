package org.fenchel.agents.internal.rounds;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.fenchel.agents.internal.host.Member;
import org.fenchel.agents.internal.host.StateLayout;

/**
 * The agents of a run in rounds, by seat.
 *
 * @param start builds the agent of a seat; it is called once, by the actor that will hold it
 * @param roundsDone the rounds that they have behind them, if they come from a checkpoint
 */
public record Cast(
    StateLayout layout, IntUnaryOperator agentAt, IntFunction<Member> start, int roundsDone) {}

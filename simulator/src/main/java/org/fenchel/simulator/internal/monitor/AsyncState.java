package org.fenchel.simulator.internal.monitor;

import java.util.List;
import org.fenchel.agents.internal.async.Ages;
import org.fenchel.agents.internal.async.Ledger;

/**
 * What async mode adds to a snapshot.
 *
 * @param time nanoseconds since the start
 * @param calm whether the last scheduled fault has passed
 * @param present the numbers of the agents that have not left, whose states the snapshot holds
 * @param ledgers every agent's ledgers, by its number; empty under other protocols
 * @param events wakings and deliveries so far
 */
public record AsyncState(
    long time,
    boolean calm,
    int[] present,
    Ages ages,
    List<List<Ledger.Entry>> ledgers,
    long events) {}

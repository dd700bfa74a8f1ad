package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.fenchel.agents.internal.algorithm.LocalInput;
import org.fenchel.agents.internal.host.Totals;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.monitor.state.Flows;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.topology.internal.graph.Adjacency;

/**
 * What nodes tell each other. Runs are numbered, so that late messages of one never reach the next.
 * A worker is known by its place, from 0.
 */
public sealed interface ClusterMessage {
  /** To a worker: one of the {@link Calls}. */
  record Call(long id, String method, byte[] arguments) implements ClusterMessage {}

  /** Its result, unless there is a {@code failure}, which follows the worker's name. */
  record Answer(long id, byte[] result, String failure, boolean badInput)
      implements ClusterMessage {}

  /**
   * Agents that differ only in their rows, if the worker has those, and otherwise one agent.
   *
   * @param saved for each, its memory if the coordinator has one
   */
  record AgentData(int[] agents, LocalInput input, List<double[]> saved) {}

  /** To a worker: its next agents, in order of rank. */
  record Assign(List<AgentData> assigned) implements ClusterMessage {}

  /** A message that belongs to one run. */
  sealed interface OfRun extends ClusterMessage {
    int run();
  }

  /** To a worker: a piece of its links in the next round whose links it lacks. */
  record Links(int run, Adjacency.Slice piece, boolean last) implements OfRun {}

  /** To a worker: go through the rounds up to the last reported one. */
  record Rounds(int run, int firstRound, int[] reported) implements OfRun {}

  /** To a worker in async mode: it may go on until it has reported this round. */
  record Allow(int run, int round) implements OfRun {}

  /** To a worker: its agents stop. Their last states can still be asked about. */
  record End(int run) implements OfRun {}

  /** Between workers: agents' messages for an actor, as {@link MailBytes}. */
  record Mail(int run, int actor, byte[] content) implements OfRun {}

  /** Between workers: the flows at a reported round on the links between them. */
  record Booked(int run, int place, int round, Flows flows) implements OfRun {}

  /**
   * Between workers in async mode: a recorded envelope, as for a {@link ClockActor.Arrived}.
   *
   * @param stamp the sender's {@link System#nanoTime}
   */
  record Packet(int run, int place, double[] envelope, long left, long arrival, long stamp)
      implements OfRun {}

  /** Between workers in async mode: a stamp, and if this is the answer, the one that it answers. */
  record Ping(int run, int place, long stamp, OptionalLong echo) implements OfRun {}

  /**
   * To the coordinator: the worker's agents have finished a round, and it holds their states.
   *
   * @param saved whether it also holds their memory
   * @param messages those since the row before, if they are logged
   */
  record Reached(
      int run,
      int round,
      Traffic traffic,
      Totals totals,
      Optional<AsyncState> async,
      boolean saved,
      List<Event.Message> messages)
      implements OfRun {}

  /** To the coordinator: an agent is down. There is a trace only if a plug-in is the cause. */
  record Failure(int run, int agent, int round, String cause, String trace) implements OfRun {}

  /** To the coordinator: the worker's clock has stopped. */
  record Halted(int run, Status status, String reason) implements OfRun {}

  /**
   * To the coordinator: {@code beats} changes whenever the worker's agents move on.
   *
   * @param time that of an async run
   */
  record Heartbeat(int run, long beats, int roundsDone, long time) implements OfRun {}
}

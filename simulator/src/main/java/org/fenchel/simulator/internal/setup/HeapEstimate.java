package org.fenchel.simulator.internal.setup;

import org.fenchel.agents.ProblemKind;
import org.fenchel.agents.internal.algorithm.fenchel.CurvatureWeights;
import org.fenchel.agents.internal.algorithm.implicit.ImplicitFenchel;
import org.fenchel.agents.internal.autonomy.Autonomy;
import org.fenchel.agents.internal.linalg.PackedSymmetric;
import org.fenchel.agents.internal.problem.ProblemFacts;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.network.LinkQuality;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.ExecutionSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/** About how many bytes a run takes whose agents are in this process. */
record HeapEstimate(Experiment experiment) {
  /** The objects around an agent's arrays, and an actor with its mailbox. */
  private static final int PER_AGENT = 400;

  private static final int PER_ACTOR = 1100;

  /** In async mode: an agent's clock and queue, one end of a link, and a packet on its way. */
  private static final int PER_ASYNC_AGENT = 800;

  private static final int PER_LINK_END = 420;
  private static final int PER_PACKET = 120;

  /** The data and the checkpoints, which stay together even if the agents are on workers. */
  static double ofMonitor(int agents, int dimension) {
    return agents * (PER_AGENT + 10.0 * Double.BYTES * dimension);
  }

  /** Refuses a run of so many bytes if they do not fit into this process. */
  static void require(double bytes, Scenario scenario, int agents, int dimension) {
    Limits.requireHeap(
        bytes,
        scenario
            .location(Key.AGENTS)
            .remark(
                "a run of "
                    + Words.count(agents, "agent")
                    + " in "
                    + Words.count(dimension, "dimension")));
  }

  double total() {
    ProblemFacts problem = experiment.problem();
    ExecutionSpec execution = experiment.scenario().execution();
    int agents = problem.agents();
    double hessians = problem.hessianEntries();
    Schedule schedule = experiment.topology().schedule();
    double ends =
        schedule.allLinks().map(LinkSet::size).orElseGet(() -> schedule.links(0).size())
            * (schedule.directed() ? 1.0 : 2.0);
    // Each is kept by the agent, and twice in checkpoints.
    double onLinks =
        experiment.scenario().algorithm().uses(CurvatureWeights.CURVATURE)
                && experiment.facts().suitsCurvature()
            ? 3 * ends * PackedSymmetric.length(problem.dimension())
            : 0;
    Double rank = experiment.method().factory().parameters().get(ImplicitFenchel.RANK.name());
    // The monitor has a solver of its own for each agent.
    onLinks +=
        rank == null || problem.kind() == ProblemKind.PROGRAM
            ? 0
            : hessians + 3 * ends * ImplicitFenchel.numbersPerEnd(problem.dimension(), rank);
    return 2 * ofMonitor(agents, problem.dimension())
        + (double) agents / execution.agentsPerActor().orElse(agents) * PER_ACTOR
        + Double.BYTES * (hessians + onLinks + flooded())
        + execution.async().map(async -> ofNetwork(async, ends)).orElse(0.0);
  }

  /** Under flooding each agent holds a part of every other, and so do two checkpoints. */
  private double flooded() {
    Autonomy autonomy = experiment.method().autonomy();
    double agents = experiment.problem().agents();
    double part = 12 + (autonomy.decidesStop() ? 2.0 * experiment.problem().dimension() : 0);
    return autonomy.needsLayer() && autonomy.treeWindow() == 0 ? 4 * agents * agents * part : 0;
  }

  private double ofNetwork(AsyncSpec async, double ends) {
    double vector = 16 + Double.BYTES * experiment.problem().dimension();
    LinkQuality common = async.network().common();
    // A narrow link or a slow processor sends less often than the agent wakes.
    double wake = (double) async.waking().interval().mean();
    double gap =
        Math.max(
            wake + async.compute().perStep(),
            (double) common.transmission((long) Double.SIZE * experiment.problem().dimension()));
    double length =
        async.keepsRounds()
            ? Double.POSITIVE_INFINITY
            : Math.min(
                (double) async.timeLimit(),
                (double) async.period() * experiment.scenario().monitor().rounds());
    // A packet is held for its latency, and then until its receiver wakes.
    double held =
        (double) common.latency().mean()
            + wake * (1 + async.waking().stragglers() * async.waking().slowdown());
    Schedule schedule = experiment.topology().schedule();
    double up = Math.min(1, (schedule.links(0).size() + 1) * 2 / ends);
    double packets =
        async.keepsRounds()
            ? 4 * up
            : up * (1 - common.loss()) * (1 + common.duplicate()) * Math.min(held, length) / gap;
    // The clock may be two batches of states ahead of the monitor.
    double states =
        ReportSchedule.BATCHES_AHEAD
            * Math.min(
                4.0e6,
                256 * 3.0 * experiment.problem().agents() * experiment.problem().dimension());
    return Double.BYTES * states
        + experiment.problem().agents() * (double) PER_ASYNC_AGENT
        + ends * (PER_LINK_END + 2 * vector + packets * (PER_PACKET + vector / 2))
        // A checkpoint spells out every packet, and one is held while the next is made.
        + (async.wallClock() ? 0 : 2 * ends * (1 + packets) * (PER_PACKET + 2 * vector));
  }
}

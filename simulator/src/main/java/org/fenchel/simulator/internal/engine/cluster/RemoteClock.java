package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Parallelism;
import org.fenchel.simulator.internal.engine.async.AsyncPlan;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;

/**
 * Async mode on workers. Each has a clock of its own for its agents, and no packet passes through
 * here.
 */
record RemoteClock(Experiment experiment, Parallelism parallelism, RemoteRun run)
    implements Engine {
  /**
   * It may take about this long to notice that a machine is gone, and the others must not wait for
   * that.
   */
  private static final double DETECTION_NANOS = 20e9;

  /** The numbers that all workers together may hold for rows that are not measured yet. */
  private static final double MOST_HELD = 1e7;

  @Override
  public ReportSchedule reporting() {
    return AsyncPlan.of(experiment).reporting();
  }

  @Override
  public AgentOrdering ordering() {
    return AgentOrdering.byNumber(experiment.roster().size());
  }

  @Override
  public IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    AsyncPlan plan = AsyncPlan.of(experiment);
    ReportSchedule reporting = plan.reporting();
    run.start(monitor::tell, 0, Optional.of(AsyncTerms.of(experiment, reporting)));
    double rows = MOST_HELD / plan.roster().size() / plan.population().layout().width();
    boolean rounds = plan.spec().keepsRounds();
    long slack =
        rounds
            ? 0
            : (long) Math.min(DETECTION_NANOS / plan.spec().period(), rows * reporting.every());
    return round -> {
      if (round > 0) {
        // A worker that has finished the last round must still answer those that have not.
        run.allow(
            rounds && round == reporting.lastRound()
                ? Integer.MAX_VALUE
                : (int) Math.min(reporting.lastRound(), round + slack));
      }
    };
  }

  @Override
  public long heartbeat() {
    return run.heartbeat();
  }

  @Override
  public String describeStall() {
    return run.describeStall();
  }

  @Override
  public void close() {
    run.close();
  }
}

package org.fenchel.simulator.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.IntConsumer;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;

/** A way of taking the agents through a run. */
public interface Engine {

  /** When agents must report, for the log and the stop rules. */
  static ReportSchedule reportingOf(Experiment experiment, boolean everyRound) {
    MonitorSpec monitor = experiment.scenario().monitor();
    int alsoEvery =
        everyRound
            ? 1
            : monitor.followsWindows() || monitor.agentsDecide()
                ? experiment.topology().schedule().window()
                : monitor.every();
    return ReportSchedule.of(
        monitor.every(),
        alsoEvery,
        monitor.rounds(),
        experiment.method().population(),
        experiment.linkEnds() * experiment.problem().dimension(),
        experiment.problem().work());
  }

  ReportSchedule reporting();

  /** HOCON that overrides Akka's settings. */
  default String akkaSettings() {
    return "";
  }

  Parallelism parallelism();

  /** The order of the agents in the samples that the monitor gets. */
  AgentOrdering ordering();

  /** Spawns the actors. They go as far as the round that the returned consumer was last given. */
  IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor);

  /** A number that changes whenever an agent moves on. Any thread may ask. */
  long heartbeat();

  /** Says who waits for whom. Any thread may ask. */
  String describeStall();

  /** Asks the agents to drop the work that is left. */
  default void close() {}
}

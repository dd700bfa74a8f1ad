package org.fenchel.simulator.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.IntConsumer;
import org.fenchel.agents.internal.rounds.Cadence;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.Seating;

/** A way of taking the agents through a run. */
public interface Engine {

  /** When agents must report, for the log and the stop rules. */
  static Cadence cadenceOf(Experiment experiment, boolean everyRound) {
    MonitorSpec monitor = experiment.scenario().monitor();
    int alsoEvery =
        everyRound
            ? 1
            : monitor.followsWindows() ? experiment.network().schedule().window() : monitor.every();
    return Cadence.of(
        monitor.every(),
        alsoEvery,
        monitor.rounds(),
        experiment.method().population(),
        experiment.problem().work());
  }

  Cadence cadence();

  /** HOCON that overrides Akka's settings. */
  default String akkaSettings() {
    return "";
  }

  Layout layout();

  /** The order of the agents in the samples that the monitor gets. */
  Seating seating();

  /** Spawns the actors. They go as far as the round that the returned consumer was last given. */
  IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor);

  /** A number that changes whenever an agent moves on. Any thread may ask. */
  long pulse();

  /** Says who waits for whom. Any thread may ask. */
  String describeStall();

  /** Asks the agents to drop the work that is left. */
  default void close() {}
}

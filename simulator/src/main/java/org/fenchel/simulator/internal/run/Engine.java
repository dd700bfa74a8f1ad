package org.fenchel.simulator.internal.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.IntConsumer;
import org.fenchel.agents.internal.rounds.Cadence;
import org.fenchel.simulator.internal.monitor.MonitorActor;

/** A way of taking the agents through a run. */
interface Engine {
  Cadence cadence();

  /** The number of threads that is fastest for this run. */
  int bestThreads();

  /** Spawns the actors. They go as far as the round that the returned consumer was last given. */
  IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor);

  /** A number that changes whenever an agent moves on. Any thread may ask. */
  long pulse();

  /** Says who waits for whom. Any thread may ask. */
  String describeStall();
}

package org.fenchel.simulator.internal.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fenchel.agents.internal.host.AgentFactory;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.cluster.ClusterMessage;
import org.fenchel.simulator.internal.engine.cluster.RunTerms;
import org.fenchel.simulator.internal.monitor.Status;
import org.jspecify.annotations.Nullable;

/** A worker's part of one run. Its actors are the children of one, and stop with it. */
final class WorkerSession {
  /**
   * What the agents of either mode are made from.
   *
   * @param shareable prints an error, and gives what the coordinator may learn of it
   * @param sharesTraces false at a site, since a trace may hold a cell
   */
  record Parts(
      RunTerms terms,
      AgentFactory factory,
      OwnAgents agents,
      KeptStates states,
      Peers peers,
      UnaryOperator<String> shareable,
      boolean sharesTraces) {}

  /** The agent actors of one mode. */
  sealed interface Agents permits RoundAgents, AsyncAgents {
    /** As {@link AgentHost#start}. */
    void spawn(ActorContext<?> context, Props props, long time, int restarts);

    void read(ClusterMessage.OfRun message);

    /** Called twice a second. */
    ClusterMessage.Heartbeat tick();

    /** Has the agents drop the work that is left. */
    default void close() {}
  }

  private record Stop() {}

  private final Parts parts;
  private final Agents agents;

  /** The first actors may report, and be answered, while the last are still being spawned. */
  private final List<ClusterMessage.OfRun> early = new ArrayList<>();

  private volatile boolean spawned;
  private volatile @Nullable ActorRef<Stop> parent;
  private volatile boolean stopped;

  WorkerSession(Parts parts, Agents agents) {
    this.parts = parts;
    this.agents = agents;
  }

  int number() {
    return parts.terms.run();
  }

  void start(ActorSystem<?> system, long time, int restarts) {
    Props props = DispatcherSelector.fromConfig("agents-dispatcher");
    parent =
        system.systemActorOf(
            Behaviors.<Stop>setup(context -> supervise(context, props, time, restarts)),
            "run-" + number(),
            Props.empty());
    if (stopped) {
      stop();
    }
  }

  private Behavior<Stop> supervise(
      ActorContext<Stop> context, Props props, long time, int restarts) {
    try {
      agents.spawn(context, props, time, restarts);
      synchronized (early) {
        early.forEach(agents::read);
        early.clear();
        spawned = true;
      }
    } catch (RuntimeException | Error cause) {
      halt("the agents cannot start: ", cause);
    }
    return Behaviors.receive(Stop.class)
        .onMessage(Stop.class, stop -> Behaviors.stopped())
        .onSignal(ChildFailed.class, failed -> halt("the clock failed: ", failed.getCause()))
        .build();
  }

  private Behavior<Stop> halt(String what, Throwable cause) {
    parts.peers.report(
        new ClusterMessage.Halted(
            number(), Status.FAILED, what + parts.shareable.apply(Words.cause(cause))));
    return Behaviors.same();
  }

  void read(ClusterMessage.OfRun message) {
    if (message instanceof ClusterMessage.Booked booked) {
      parts.states.receive(booked.place(), booked.round(), booked.flows());
    } else if (message instanceof ClusterMessage.End) {
      stop();
    } else if (spawned || !isKept(message)) {
      agents.read(message);
    }
  }

  private boolean isKept(ClusterMessage.OfRun message) {
    synchronized (early) {
      return !spawned && early.add(message);
    }
  }

  void tick() {
    if (spawned && !stopped) {
      parts.peers.report(agents.tick());
    }
  }

  /** That of an async run. */
  long time() {
    return spawned ? agents.tick().time() : 0;
  }

  void stop() {
    stopped = true;
    agents.close();
    Optional.ofNullable(parent).ifPresent(actor -> actor.tell(new Stop()));
  }
}

package org.fenchel.simulator.internal.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;

/** The actor system of one run. It opens no port and keeps no thread alive. */
public final class RunActorSystem implements AutoCloseable {
  private static final String MONITOR_DISPATCHER = "monitor-dispatcher";

  private static final Duration STOPPING = Duration.ofMinutes(1);

  private final ActorSystem<Void> system;
  private final CompletableFuture<ActorRef<MonitorActor.Command>> monitor =
      new CompletableFuture<>();
  private final MonitorActor.Setup setup;
  private final Engine engine;

  public RunActorSystem(Engine engine, MonitorActor.Setup setup) {
    this.engine = engine;
    this.setup = setup;

    system =
        Systems.start(
            Behaviors.<Void>setup(context -> guard(context, engine)),
            ConfigFactory.parseString(engine.akkaSettings())
                .withFallback(config(engine.parallelism().threads())));
    system
        .getWhenTerminated()
        .thenRun(
            () ->
                giveUp(
                    new StopReason(
                        Status.FAILED,
                        "the actors stopped unexpectedly, most likely for lack of memory")));
  }

  private Behavior<Void> guard(ActorContext<Void> context, Engine engine) {
    try {
      ActorRef<MonitorActor.Command> spawned =
          context.spawn(
              MonitorActor.create(setup),
              "monitor",
              DispatcherSelector.fromConfig(MONITOR_DISPATCHER));
      monitor.complete(spawned);
      spawned.tell(new MonitorActor.Start(engine.spawn(context, spawned)));
    } catch (RuntimeException | Error cause) {
      giveUp(StopReason.failure("cannot start the agents", cause));
    }
    return Behaviors.receive(Void.class)
        .onSignal(
            ChildFailed.class,
            failed -> {
              halt(
                  StopReason.failure(
                      "the " + failed.getRef().path().name() + " failed", failed.getCause()));
              return Behaviors.same();
            })
        .build();
  }

  private static Config config(int threads) {
    // The monitor has a thread of its own, so that it can end a run whose agents are stuck.
    String settings =
        """
        akka {
          # Serializers, streams and the receptionist are for clusters, and slow to start.
          library-extensions = []
          actor.default-dispatcher {
            throughput = 1000
            fork-join-executor { parallelism-min = THREADS, parallelism-max = THREADS }
          }
        }
        monitor-dispatcher { type = PinnedDispatcher, executor = thread-pool-executor, throughput = 1000 }
        """;
    return ConfigFactory.parseString(settings.replace("THREADS", Integer.toString(threads)));
  }

  /** Asks the monitor to end the run. */
  void halt(StopReason stopReason) {
    Optional.ofNullable(monitor.exceptionally(gone -> null).join())
        .ifPresent(actor -> actor.tell(new MonitorActor.Halt(stopReason)));
  }

  private void giveUp(StopReason stopReason) {
    setup.outcome().complete(new Outcome(stopReason, setup.evaluator().latest()));
    monitor.cancel(false);
  }

  @Override
  public void close() {
    engine.close();
    // A million actors take a while to stop, and the next run needs their memory. A stuck one never
    // stops.
    boolean healthy = setup.outcome().isDone() && setup.outcome().join().status().endedByItself();
    Systems.stop(system, healthy ? STOPPING : Duration.ZERO);
  }
}

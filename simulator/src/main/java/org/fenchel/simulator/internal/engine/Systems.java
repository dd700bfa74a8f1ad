package org.fenchel.simulator.internal.engine;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Starts and stops actor systems. */
public final class Systems {
  public static final String NAME = "fenchel";

  private Systems() {}

  /**
   * A system that prints nothing and keeps no thread alive. It ignores a host program's
   * application.conf.
   */
  public static <T> ActorSystem<T> start(Behavior<T> guardian, Config settings) {
    // Akka's threads would otherwise race to initialize SLF4J, which complains.
    LoggerFactory.getILoggerFactory();
    return ActorSystem.create(
        guardian,
        NAME,
        settings
            .withFallback(ConfigFactory.parseResources(Systems.class, "quiet.conf"))
            .withFallback(ConfigFactory.defaultReference(Systems.class.getClassLoader())));
  }

  /** Stops a system, and waits for that up to a limit. */
  public static void stop(ActorSystem<?> system, Duration patience) {
    system.terminate();
    await(system.getWhenTerminated(), patience);
  }

  /** Waits for an event up to a limit, and leaves it pending if it has not come. */
  public static void await(CompletionStage<?> event, Duration patience) {
    event
        .toCompletableFuture()
        .thenRun(() -> {})
        .completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}

package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorSystem;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.fenchel.simulator.internal.engine.Systems;

/**
 * Shows whether a node's guardian still gets its ticks. After a fatal error, such as a full heap,
 * its actor system may hang instead of ending.
 */
public final class Pulse {
  public static final String STOPPED =
      "actors stopped unexpectedly, most likely for lack of memory";

  private static final int MOST_MISSED = 30;

  private final AtomicInteger missed = new AtomicInteger();

  public void beat() {
    missed.set(0);
  }

  /**
   * Acts once the system has ended or hangs. Ticks are counted and not timed, so that a pause of
   * the whole process is none.
   */
  public void watch(ActorSystem<?> system, Runnable onFailure) {
    CompletableFuture<?> ended = system.getWhenTerminated().toCompletableFuture();
    Node.inBackground(
        () -> {
          while (!ended.isDone() && missed.incrementAndGet() < MOST_MISSED) {
            Systems.await(ended, Node.TICK);
          }
          onFailure.run();
        });
  }
}

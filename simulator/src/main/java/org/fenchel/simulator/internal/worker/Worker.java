package org.fenchel.simulator.internal.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorSystem;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.Systems;
import org.fenchel.simulator.internal.engine.cluster.Channel;
import org.fenchel.simulator.internal.engine.cluster.ClusterException;
import org.fenchel.simulator.internal.engine.cluster.Endpoint;
import org.fenchel.simulator.internal.engine.cluster.Node;
import org.fenchel.simulator.internal.engine.cluster.Pulse;
import org.fenchel.simulator.internal.engine.cluster.Tls;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;

/** A worker process, from waiting for its coordinator to its dismissal. */
public record Worker(
    Endpoint coordinator,
    Endpoint own,
    Optional<Tls> tls,
    Plugins plugins,
    List<Path> data,
    Path checkpoints,
    Consumer<String> say) {
  private static final int CONNECT_MILLIS = 10_000;
  private static final Duration RETRY = Duration.ofMillis(300);

  /**
   * Returns once the coordinator has ended its work, or the user has given up waiting. It is false
   * if this worker's own files were refused.
   *
   * @throws ClusterException if the worker is refused or cannot go on
   */
  public boolean run(BooleanSupplier interrupted) {
    WorkerService service = new WorkerService(plugins, data, new CheckpointParts(checkpoints), say);
    say.accept("waiting for the coordinator at " + coordinator);
    while (!isListening()) {
      if (interrupted.getAsBoolean()) {
        return true;
      }
      LockSupport.parkNanos(RETRY.toNanos());
    }
    CompletableFuture<Channel.Bytes> done = new CompletableFuture<>();
    Pulse pulse = new Pulse();
    ActorSystem<WorkerActor.Command> system =
        Node.start(
            WorkerActor.create(new WorkerActor.Setup(coordinator, service, pulse, say, done)),
            own,
            tls);
    pulse.watch(
        system, () -> done.completeExceptionally(new ClusterException("the " + Pulse.STOPPED)));
    try {
      while (!done.isDone()) {
        if (interrupted.getAsBoolean()) {
          system.tell(new WorkerActor.Quit());
        }
        Systems.await(done, RETRY);
      }
      say.accept("the run has ended; this worker " + done.join());
      return !service.wasRefused();
    } catch (CompletionException failure) {
      throw new ClusterException(Words.cause(requireNonNull(failure.getCause())));
    } finally {
      Systems.stop(system, Duration.ofSeconds(5));
    }
  }

  private boolean isListening() {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(coordinator.host(), coordinator.port()), CONNECT_MILLIS);
      socket.setSoTimeout(CONNECT_MILLIS);
      tls.ifPresent(keys -> keys.tryHandshake(socket, coordinator));
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }
}

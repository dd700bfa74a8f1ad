package org.fenchel.simulator.internal.engine.cluster;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.setup.problem.HeldRows;
import org.fenchel.simulator.internal.setup.problem.Site;
import org.fenchel.simulator.internal.setup.problem.Workers;

/** The coordinator's side of one worker process. Any thread may use it. */
final class WorkerLink implements Workers.Worker {
  private final int place;
  private final String name;
  private final Map<Long, CompletableFuture<ClusterMessage.Answer>> pending =
      new ConcurrentHashMap<>();
  private final AtomicLong calls = new AtomicLong();
  private final AtomicReference<Object> holding = new AtomicReference<>(this);
  private final Consumer<Supplier<ClusterMessage>> channel;
  private final HeldStates states = Calls.proxy(HeldStates.class, this::call);
  private volatile Optional<String> loss = Optional.empty();

  WorkerLink(int place, String name, Consumer<Supplier<ClusterMessage>> channel) {
    this.place = place;
    this.name = name;
    this.channel = channel;
  }

  @Override
  public int place() {
    return place;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Site site() {
    return Calls.proxy(Site.class, this::call);
  }

  @Override
  public HeldRows rows() {
    return Calls.proxy(HeldRows.class, this::call);
  }

  AgentHost host() {
    return Calls.proxy(AgentHost.class, this::call);
  }

  HeldStates states() {
    return states;
  }

  @Override
  public AtomicReference<Object> holding() {
    return holding;
  }

  /** The message is made only when it can leave. It arrives before any later call. */
  void send(Supplier<ClusterMessage> message) {
    channel.accept(message);
  }

  private byte[] call(String method, byte[] arguments) {
    long id = calls.incrementAndGet();
    CompletableFuture<ClusterMessage.Answer> awaited = new CompletableFuture<>();
    pending.put(id, awaited);
    try {
      requireAlive();
      send(() -> new ClusterMessage.Call(id, method, arguments));
      ClusterMessage.Answer answer = awaited.join();
      if (answer.failure().isEmpty()) {
        return answer.result();
      }
      throw answer.badInput()
          ? new BadInput(name + " " + answer.failure())
          : new ClusterException(name + " " + answer.failure());
    } catch (CancellationException lost) {
      throw lostError();
    } finally {
      pending.remove(id);
    }
  }

  void take(ClusterMessage.Answer answer) {
    Optional.ofNullable(pending.get(answer.id())).ifPresent(awaited -> awaited.complete(answer));
  }

  /** {@code what} follows its name. */
  synchronized void lose(String what) {
    loss = loss.or(() -> Optional.of(what));
    pending.values().forEach(awaited -> awaited.cancel(false));
  }

  boolean isLost() {
    return loss.isPresent();
  }

  WorkerLost lostError() {
    return new WorkerLost(name + " " + loss.orElseThrow());
  }

  void requireAlive() {
    if (isLost()) {
      throw lostError();
    }
  }
}

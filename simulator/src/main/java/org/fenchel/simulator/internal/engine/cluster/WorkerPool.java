package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.engine.Systems;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.fenchel.simulator.internal.worker.Worker;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's side of a cluster: its workers, for one run after another. Any thread may use
 * it.
 */
public final class WorkerPool implements Workers, AutoCloseable {
  /** The run that is under way. Its methods must not block. */
  interface Listener {
    Listener NONE = new Listener() {};

    default void read(WorkerLink link, ClusterMessage.OfRun message) {}

    default void lost(WorkerLink link) {}

    default void returned(WorkerLink link) {}
  }

  private static final Duration SHUTDOWN = Duration.ofSeconds(10);
  private static final Duration POLL = Duration.ofMillis(50);

  private final int size;
  private final Consumer<String> say;
  private final Supplier<ActorSystem<CoordinatorActor.Command>> starter;
  private final boolean secured;
  private final Pulse pulse = new Pulse();
  private final Channel.Bytes traffic = new Channel.Bytes();
  private final NavigableMap<Integer, WorkerLink> links = new ConcurrentSkipListMap<>();
  private final AtomicInteger cores = new AtomicInteger(1);
  private final AtomicInteger runs = new AtomicInteger();

  /** Calls block, so each worker needs a thread while it is asked. */
  private final ExecutorService threads = Executors.newCachedThreadPool(Node::background);

  private @Nullable ActorSystem<CoordinatorActor.Command> system;
  private volatile Listener listener = Listener.NONE;
  private volatile int rollVersion;
  private volatile boolean broken;

  /** It opens its port only when it is first needed. {@code say} takes news for the user. */
  public WorkerPool(int size, Endpoint listen, Optional<Tls> tls, Consumer<String> say) {
    this.size = size;
    this.say = say;
    secured = tls.isPresent();
    starter = () -> Node.start(CoordinatorActor.create(size, new News(), traffic), listen, tls);
  }

  private final class News implements CoordinatorActor.Events {
    @Override
    public void say(String news) {
      say.accept(news);
    }

    @Override
    public void tick() {
      pulse.beat();
    }

    @Override
    public void fail(String cause) {
      collapse(cause);
    }

    @Override
    public void joined(WorkerLink link, int own, int version) {
      cores.accumulateAndGet(own, Math::max);
      rollVersion = version;
      if (links.put(link.place(), link) != null) {
        listener.returned(link);
      }
    }

    @Override
    public void lost(WorkerLink link) {
      say.accept(link.lostError().getMessage());
      listener.lost(link);
    }

    @Override
    public void read(WorkerLink link, ClusterMessage message) {
      if (message instanceof ClusterMessage.Answer answer) {
        link.take(answer);
      } else if (message instanceof ClusterMessage.OfRun news) {
        listener.read(link, news);
      }
    }
  }

  /** Starts to listen for workers, unless it already does. */
  public synchronized void open() {
    if (system == null) {
      system = starter.get();
      pulse.watch(system, () -> collapse("the coordinator's " + Pulse.STOPPED));
      say.accept(
          "waiting for "
              + Words.count(size, "worker")
              + "; start each with: fenchel worker --join "
              + Node.endpointOf(system.address().toString())
              + (secured ? " --listen HOST:PORT --keystore FILE --truststore FILE" : ""));
    }
  }

  private void collapse(String cause) {
    broken = true;
    for (WorkerLink link : links.values()) {
      link.lose("is out of reach: " + cause);
      listener.lost(link);
    }
  }

  /** Waits until every worker has joined. Returns false if the user gave up first. */
  public boolean gather(BooleanSupplier interrupted) {
    open();
    while (links.size() < size && !interrupted.getAsBoolean()) {
      if (broken) {
        throw new ClusterException("the coordinator's " + Pulse.STOPPED);
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    return links.size() == size;
  }

  /** Waits for every lost worker to come back. If one does not, no further run can succeed. */
  public boolean awaitReturn(Duration patience, BooleanSupplier interrupted) {
    if (loss().isPresent() && !broken) {
      say.accept(
          "waiting up to "
              + Words.number(patience.toMillis() / 1e3)
              + " s, the execution.stall-timeout, for a worker with the same data to join");
    }
    for (long since = System.nanoTime();
        loss().isPresent() && !broken;
        LockSupport.parkNanos(POLL.toNanos())) {
      broken = interrupted.getAsBoolean() || System.nanoTime() - since > patience.toNanos();
    }
    return !broken;
  }

  /** That of a worker which is missing now. */
  public Optional<WorkerLost> loss() {
    return links.values().stream()
        .filter(WorkerLink::isLost)
        .findFirst()
        .map(WorkerLink::lostError);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public <T> List<T> ask(Function<Worker, T> question) {
    gather(() -> false);
    return ask(links(), question::apply);
  }

  /**
   * Asks some at once. If any fails, it throws once all have ended: a loss, or else the first
   * failure.
   */
  <T> List<T> ask(List<WorkerLink> asked, Function<WorkerLink, T> question) {
    List<CompletableFuture<T>> answers =
        asked.stream()
            .map(link -> CompletableFuture.supplyAsync(() -> question.apply(link), threads))
            .toList();
    try {
      CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new)).join();
      return answers.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException failure) {
      asked.forEach(WorkerLink::requireAlive);
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  void inBackground(Runnable task) {
    threads.execute(task);
  }

  /** By place, with those that are lost. */
  List<WorkerLink> links() {
    return List.copyOf(links.values());
  }

  /** That of the last roll with a new worker. */
  int rollVersion() {
    return rollVersion;
  }

  /** The most cores that a worker has. */
  int cores() {
    return cores.get();
  }

  /** Whether a worker was lost for good. */
  public boolean isBroken() {
    return broken;
  }

  int nextRun() {
    return runs.incrementAndGet();
  }

  void listen(Listener run) {
    listener = run;
  }

  public void say(String news) {
    say.accept(news);
  }

  @Override
  public synchronized void close() {
    listener = Listener.NONE;
    if (system != null) {
      if (!links.isEmpty()) {
        say.accept("the coordinator " + traffic);
      }
      system.tell(new CoordinatorActor.Dismiss());
      Systems.await(system.getWhenTerminated(), SHUTDOWN);
      Systems.stop(system, Duration.ofSeconds(2));
    }
    threads.shutdown();
  }
}

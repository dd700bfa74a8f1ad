package org.fenchel.simulator.internal.engine.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.algorithm.LocalInput;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.problem.ProblemFacts;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.PluginFailure;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Parallelism;
import org.fenchel.simulator.internal.engine.rounds.RoundsEngine;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.problem.PartSource;
import org.fenchel.simulator.internal.setup.problem.WorkerRows;

/**
 * One run on the workers, in either mode: it starts their agents, and passes their news to the
 * monitor.
 */
public final class RemoteRun implements WorkerPool.Listener {
  /**
   * About how many operations a round the agents in one message may take, which also bounds their
   * data.
   */
  private static final double WORK_PER_MESSAGE = 1e5;

  private final Experiment experiment;
  private final WorkerPool pool;
  private final Placement placement;
  private final Optional<Checkpoint> from;
  private final Optional<WorkerRows> rows;
  private final int run;
  private final Map<WorkerLink, ClusterMessage.Heartbeat> heartbeats = new ConcurrentHashMap<>();
  private final WorkerReports reports;
  private Consumer<MonitorActor.Command> monitor = news -> {};
  private Optional<AsyncTerms> async = Optional.empty();
  private int period;
  private volatile int allowed;
  private volatile boolean closed;

  /** It goes on from the checkpoint, unless a worker lacks its part of that. */
  public RemoteRun(Experiment experiment, WorkerPool pool, Optional<Checkpoint> checkpoint) {
    this.experiment = experiment;
    this.pool = pool;
    rows = experiment.method().parts().workerRows();
    Placement usual = Placement.of(experiment, pool.size(), pool.cores());
    Optional<Placement> fitting =
        checkpoint.flatMap(
            known ->
                known.memory() instanceof Memory.OnWorkers parts
                    ? usual
                        .onto(
                            pool.ask(
                                pool.links(),
                                link ->
                                    BitSet.valueOf(link.host().kept(parts.key(), known.round()))))
                        .filter(
                            found ->
                                rows.filter(WorkerRows::areAtSites).isEmpty()
                                    || Arrays.equals(
                                        found.assignment().places(), usual.assignment().places()))
                    : Optional.of(usual));
    if (checkpoint.isPresent() && fitting.isEmpty()) {
      pool.say("a worker lacks its part of the checkpoint, so the run is replayed from round 0");
    }
    placement = fitting.orElse(usual);
    from = checkpoint.filter(any -> fitting.isPresent());
    run = pool.nextRun();
    reports =
        new WorkerReports(
            experiment,
            new WorkerStates.Source(experiment, pool, from),
            placement,
            from,
            news -> monitor.accept(news));
    rows.filter(own -> !own.areAtSites())
        .ifPresent(
            own ->
                own.place(
                    IntStream.range(0, pool.size())
                        .mapToObj(place -> placement.agentsAt(place).sorted().toArray())
                        .toArray(int[][]::new)));
  }

  public Optional<Checkpoint> from() {
    return from;
  }

  public Engine engine() {
    Parallelism parallelism = new Parallelism(placement.assignment().packing(), 1);
    return experiment.scenario().execution().async().isPresent()
        ? new RemoteClock(experiment, parallelism, this)
        : new RoundsEngine(
            experiment,
            parallelism,
            placement.ordering(),
            from,
            plan -> new RemoteHosts(plan, this));
  }

  WorkerAssignment assignment() {
    return placement.assignment();
  }

  /** Links repeat after {@code linkPeriod} rounds, unless that is 0. */
  void start(Consumer<MonitorActor.Command> news, int linkPeriod, Optional<AsyncTerms> terms) {
    monitor = news;
    period = linkPeriod;
    async = terms;
    pool.listen(this);
    List<WorkerLink> links = pool.links();
    links.forEach(link -> reports.admit(link, 0));
    inBackground(
        () -> {
          // No worker may send before all can receive.
          each(
              links,
              link -> {
                begin(link);
                link.host().meet(pool.rollVersion());
              });
          each(links, link -> link.host().start(run, 0, 0));
        });
  }

  private void each(List<WorkerLink> links, Consumer<WorkerLink> order) {
    pool.ask(
        links,
        link -> {
          order.accept(link);
          return link;
        });
  }

  private void inBackground(Runnable task) {
    pool.inBackground(
        () -> {
          try {
            task.run();
          } catch (WorkerLost lost) {
            halt(StopReason.of(lost));
          } catch (ClusterException | BadInput unfit) {
            halt(new StopReason(Status.FAILED, Words.cause(unfit)));
          } catch (RuntimeException | Error failure) {
            halt(StopReason.failure("cannot start the agents", failure));
          }
        });
  }

  private void halt(StopReason reason) {
    monitor.accept(new MonitorActor.Halt(reason));
  }

  /** An attempt that was given up may still be at this, and must not get in the way of the next. */
  private void begin(WorkerLink link) {
    synchronized (link.holding()) {
      rows.filter(any -> !closed).ifPresent(own -> own.load(link));
      if (!closed) {
        assignAll(link);
      }
    }
  }

  private void assignAll(WorkerLink link) {
    ProblemFacts problem = experiment.problem();
    int perMessage = (int) Math.max(1, WORK_PER_MESSAGE / (20 + problem.work() / problem.agents()));
    int end = assignment().endRank(link.place());
    for (int rank = assignment().firstRank(link.place()); rank < end; rank += perMessage) {
      IntStream ranks = IntStream.range(rank, Math.min(end, rank + perMessage));
      link.send(() -> assign(ranks.map(placement.ordering()::agentAt).toArray()));
    }
    byte[] places = new byte[problem.agents()];
    IntStream.range(0, pool.size())
        .forEach(place -> placement.agentsAt(place).forEach(agent -> places[agent] = (byte) place));
    Optional<Memory> memory = from.map(Checkpoint::memory);
    Map<Integer, double[]> solvers =
        new HashMap<>(
            memory.orElse(null) instanceof Memory.Whole whole ? whole.solvers() : Map.of());
    solvers.keySet().removeIf(agent -> places[agent] != (byte) link.place());
    link.host()
        .begin(
            new RunTerms(
                run,
                AgentFactoryRef.of(experiment),
                experiment.method().population().layout(),
                experiment.isExplicit(),
                rows.isPresent(),
                assignment(),
                places,
                from.map(Checkpoint::round).orElse(0),
                period,
                memory.orElse(null) instanceof Memory.OnWorkers parts
                    ? OptionalLong.of(parts.key())
                    : OptionalLong.empty(),
                solvers,
                async));
  }

  private ClusterMessage assign(int[] agents) {
    List<ClusterMessage.AgentData> assigned = new ArrayList<>();
    PartSource parts = experiment.method().parts();
    for (int first = 0, end = 1; first < agents.length; first = end++) {
      LocalInput input = parts.input(agents[first]);
      while (rows.isPresent() && end < agents.length && input.isLike(parts.input(agents[end]))) {
        end++;
      }
      int[] alike = Arrays.copyOfRange(agents, first, end);
      assigned.add(
          new ClusterMessage.AgentData(
              alike,
              rows.isPresent()
                  ? input.of(input.agent(), input.part().withoutRows())
                  : input.detached(),
              from.map(Checkpoint::memory).orElse(null) instanceof Memory.Whole whole
                  ? IntStream.of(alike).mapToObj(whole.agents()::of).toList()
                  : List.of()));
    }
    return new ClusterMessage.Assign(assigned);
  }

  int number() {
    return run;
  }

  List<WorkerLink> links() {
    return pool.links();
  }

  void tell(ClusterMessage message) {
    links().forEach(link -> link.send(() -> message));
  }

  void allow(int round) {
    allowed = round;
    tell(new ClusterMessage.Allow(run, round));
  }

  @Override
  public void read(WorkerLink link, ClusterMessage.OfRun message) {
    if (message.run() != run) {
      return;
    }
    if (message instanceof ClusterMessage.Reached reached) {
      reports.add(link, reached);
    } else if (message instanceof ClusterMessage.Heartbeat heartbeat) {
      heartbeats.put(link, heartbeat);
    } else if (message instanceof ClusterMessage.Failure failure) {
      RuntimeException cause =
          failure.trace().isEmpty()
              ? new ClusterException(failure.cause())
              : new PluginFailure(
                  failure.cause(), new ClusterException("on its worker: " + failure.trace()));
      monitor.accept(
          new MonitorActor.Failed(new AgentFailure(failure.agent(), failure.round(), cause)));
    } else if (message instanceof ClusterMessage.Halted halted
        && halted.status() == Status.FAILED) {
      halt(new StopReason(Status.FAILED, "on " + link.name() + ", " + halted.reason()));
    } else if (message instanceof ClusterMessage.Halted halted) {
      reports.end(link, new StopReason(halted.status(), halted.reason()));
    }
  }

  @Override
  public void lost(WorkerLink link) {
    if (WorkerStates.outlastsLosses(experiment) && reports.hasBegun() && !pool.isBroken()) {
      reports.crash(
          link,
          Optional.ofNullable(heartbeats.get(link)).map(ClusterMessage.Heartbeat::time).orElse(0L));
    } else {
      halt(StopReason.of(link.lostError()));
    }
  }

  @Override
  public void returned(WorkerLink link) {
    if (WorkerStates.outlastsLosses(experiment)) {
      inBackground(
          () -> {
            try {
              begin(link);
              long now = Collections.max(pool.ask(pool.links(), this::timeOf));
              link.host()
                  .start(
                      run, reports.admit(link, Math.max(1, now)), reports.deathsAt(link.place()));
              link.send(() -> new ClusterMessage.Allow(run, allowed));
            } catch (WorkerLost again) {
              // Its agents stay down, and it may come back once more.
              reports.crash(link, 0);
            }
          });
    }
  }

  private long timeOf(WorkerLink link) {
    try {
      return link.host().meet(pool.rollVersion());
    } catch (WorkerLost down) {
      return 0;
    }
  }

  long heartbeat() {
    return heartbeats.values().stream().mapToLong(ClusterMessage.Heartbeat::beats).sum();
  }

  String describeStall() {
    List<String> lost =
        pool.links().stream()
            .filter(WorkerLink::isLost)
            .map(link -> Words.cause(link.lostError()))
            .toList();
    return !lost.isEmpty()
        ? String.join("; ", lost)
        : heartbeats.entrySet().stream()
            .filter(each -> !each.getKey().isLost())
            .min(Comparator.comparingInt(each -> each.getValue().roundsDone()))
            .map(
                slowest ->
                    slowest.getKey().name()
                        + " has not finished round "
                        + (slowest.getValue().roundsDone() + 1))
            .orElse("the workers have not started their agents");
  }

  void close() {
    closed = true;
    pool.listen(WorkerPool.Listener.NONE);
    tell(new ClusterMessage.End(run));
  }
}

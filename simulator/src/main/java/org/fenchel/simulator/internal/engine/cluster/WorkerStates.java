package org.fenchel.simulator.internal.engine.cluster;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.problem.Feature;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.monitor.state.Question;
import org.fenchel.simulator.internal.monitor.state.RemoteStates;
import org.fenchel.simulator.internal.monitor.state.Settlement;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.monitor.state.Stage;
import org.fenchel.simulator.internal.setup.Experiment;

/** One round's states, as the coordinator asks the workers about them. */
final class WorkerStates implements RemoteStates {
  /**
   * Rounds are asked about together up to so many numbers of state. Past that, a trip costs little
   * beside them.
   */
  private static final int AHEAD = 1 << 18;

  /** What the rounds of a run have in common. */
  static final class Source {
    private final Experiment experiment;
    private final WorkerPool pool;
    private final long key;

    /** The rounds that have been reported and not measured yet. */
    private final NavigableMap<Integer, WorkerStates> reported = new ConcurrentSkipListMap<>();

    /** The round of the checkpoint that the coordinator's folder has. */
    private int stored;

    /** How many further rounds are asked about. It grows while the workers answer for them. */
    private int window = 1;

    /** The states that were fetched last. */
    private double[] seen = {};

    Source(Experiment experiment, WorkerPool pool, Optional<Checkpoint> from) {
      this.experiment = experiment;
      this.pool = pool;
      key =
          from.map(Checkpoint::memory).orElse(null) instanceof Memory.OnWorkers parts
              ? parts.key()
              : ThreadLocalRandom.current().nextLong();
      stored = from.map(Checkpoint::round).orElse(-1);
    }
  }

  /** What an answer is for, beside its round. */
  private record Topic(Object question, Stage stage) {}

  private final Source source;
  private final int round;
  private final List<WorkerLink> links;
  private final boolean saved;

  /** Each worker's answers so far. Most came with those for an earlier round. */
  private final Map<Topic, List<double[][]>> sums = new HashMap<>();

  private final Map<Topic, List<HeldStates.Part>> parts = new HashMap<>();

  /**
   * @param links the workers that have reported the round
   * @param saved whether they also hold the agents' memory
   */
  WorkerStates(Source source, int round, List<WorkerLink> links, boolean saved) {
    this.source = source;
    this.round = round;
    this.links = links;
    this.saved = saved;
    source.reported.put(round, this);
  }

  /** Whether a run goes on without a lost worker. One that keeps rounds cannot. */
  static boolean outlastsLosses(Experiment experiment) {
    return experiment
        .scenario()
        .execution()
        .async()
        .filter(async -> !async.keepsRounds())
        .isPresent();
  }

  @Override
  public int agents() {
    return source.experiment.roster().size();
  }

  @Override
  public boolean isWhole() {
    return !outlastsLosses(source.experiment)
        || (links.size() == source.pool.size() && links.stream().noneMatch(WorkerLink::isLost));
  }

  private <T> List<T> ask(Function<HeldStates, T> question) {
    List<Optional<T>> answers =
        source.pool.ask(
            links,
            link -> {
              try {
                return Optional.of(question.apply(link.states()));
              } catch (WorkerLost lost) {
                return Optional.empty();
              }
            });
    if (!outlastsLosses(source.experiment)) {
      // Even one that has answered may have taken its flows with it.
      links.forEach(WorkerLink::requireAlive);
    }
    return answers.stream().flatMap(Optional::stream).toList();
  }

  private HeldStates.Scope scope(Snapshot state) {
    return new HeldStates.Scope(
        round,
        IntStream.range(0, state.present().length == 0 ? 0 : agents())
            .filter(agent -> state.place(agent) < 0)
            .toArray(),
        isWhole());
  }

  /** This round, and the next ones that will most likely be asked the same. */
  private List<WorkerStates> ahead(Snapshot state) {
    int every = source.experiment.scenario().monitor().every();
    boolean alike = round % every == 0 && !source.experiment.facts().changes();
    return Stream.concat(
            Stream.of(this),
            source.reported.tailMap(round, false).values().stream()
                .takeWhile(later -> later.links.equals(links))
                .filter(later -> later.round % every == 0)
                .limit(
                    alike ? Math.min(source.window, AHEAD / state.layout().width() / agents()) : 0))
        .toList();
  }

  /** Asks about some rounds at once, and files the answers as far as every worker gave one. */
  private <T> void ask(
      List<WorkerStates> rounds,
      Snapshot state,
      BiFunction<HeldStates, List<HeldStates.Scope>, List<T>> question,
      BiConsumer<Integer, List<T>> file) {
    HeldStates.Scope own = scope(state);
    List<HeldStates.Scope> scopes =
        rounds.stream()
            .map(each -> new HeldStates.Scope(each.round, own.absent(), own.whole()))
            .toList();
    List<List<T>> answers = ask(worker -> question.apply(worker, scopes));
    int answered = answers.stream().mapToInt(List::size).min().orElse(1);
    source.window = answered < rounds.size() ? 1 : Math.max(source.window, 4 * (answered - 1));
    IntStream.range(0, answered)
        .forEach(k -> file.accept(k, answers.stream().map(each -> each.get(k)).toList()));
  }

  private void askSums(
      List<WorkerStates> rounds, Snapshot state, Stage stage, List<Question> questions) {
    ask(
        rounds,
        state,
        (worker, scopes) -> worker.sum(scopes, stage, questions),
        (k, answers) -> rounds.get(k).sums.put(topic(questions.get(k), stage), answers));
  }

  private static Topic topic(Question question, Stage stage) {
    return new Topic(
        question instanceof Question.Distances distances
            ? DoubleStream.of(distances.point()).boxed().toList()
            : question,
        stage);
  }

  @Override
  public ExactSums sum(Snapshot state, Stage stage, Question question) {
    Topic topic = topic(question, stage);
    if (!sums.containsKey(topic)) {
      List<WorkerStates> rounds =
          question instanceof Question.Overview ? ahead(state) : List.of(this);
      askSums(rounds, state, stage, Collections.nCopies(rounds.size(), question));
      // Every row goes on to ask how far the agents are from their mean.
      List<WorkerStates> known =
          rounds.stream()
              .takeWhile(each -> !each.sums.getOrDefault(topic, List.of()).isEmpty())
              .toList();
      if (known.size() > 1) {
        askSums(
            known,
            state,
            stage,
            known.stream()
                .<Question>map(
                    each ->
                        new Question.Distances(
                            Question.Overview.meanX(
                                ExactSums.of(requireNonNull(each.sums.get(topic))),
                                state.layout())))
                .toList());
      }
    }
    List<double[][]> answers = requireNonNull(sums.get(topic));
    return answers.isEmpty()
        ? question.answer(
            Snapshot.of(round, state.layout(), new double[0]),
            new Settlement(stage, List.<LocalPart>of()::get, agent -> new double[0], true))
        : ExactSums.of(answers);
  }

  @Override
  public Snapshot select(Snapshot state, int[] agents) {
    HeldStates.Scope scope = scope(state);
    return joined(
        state, agents.length == 0 ? List.of() : ask(worker -> worker.select(scope, agents)));
  }

  @Override
  public Snapshot telling(Snapshot state) {
    return joined(state, parts("telling", state, HeldStates::telling));
  }

  private List<HeldStates.Part> parts(
      String kind,
      Snapshot state,
      BiFunction<HeldStates, List<HeldStates.Scope>, List<HeldStates.Part>> question) {
    Topic topic = new Topic(kind, new Stage(0, state.epoch()));
    if (!parts.containsKey(topic)) {
      List<WorkerStates> rounds = ahead(state);
      ask(rounds, state, question, (k, answers) -> rounds.get(k).parts.put(topic, answers));
    }
    return requireNonNull(parts.get(topic));
  }

  private static Snapshot joined(Snapshot state, List<HeldStates.Part> parts) {
    int[] agents =
        parts.stream().flatMapToInt(part -> IntStream.of(part.agents())).sorted().toArray();
    double[] states = new double[agents.length * state.layout().width()];
    parts.forEach(
        part ->
            spread(
                part.agents(), part.states(), states, agent -> Arrays.binarySearch(agents, agent)));
    return state.holding(agents, states, new double[0]);
  }

  private static void spread(int[] agents, double[] values, double[] all, IntUnaryOperator place) {
    for (int k = 0; k < agents.length; k++) {
      int width = values.length / agents.length;
      System.arraycopy(values, k * width, all, place.applyAsInt(agents[k]) * width, width);
    }
  }

  @Override
  public Snapshot fetch(Snapshot state) {
    List<HeldStates.Part> fetched = parts("fetch", state, HeldStates::fetch);
    double[] states = Arrays.copyOf(source.seen, agents() * state.layout().width());
    boolean flows = isWhole() && fetched.stream().allMatch(part -> part.netFlows().length > 0);
    double[] netFlows = new double[flows ? agents() * state.layout().dimension() : 0];
    for (HeldStates.Part part : fetched) {
      spread(part.agents(), part.states(), states, agent -> agent);
      spread(flows ? part.agents() : new int[0], part.netFlows(), netFlows, agent -> agent);
    }
    source.seen = states;
    return state.holding(new int[0], states, netFlows);
  }

  @Override
  public Optional<Supplier<Memory>> remember(Stage stage) {
    source.reported.headMap(round).clear();
    if (!saved) {
      return Optional.empty();
    }
    ask(
        worker -> {
          worker.remember(round, stage);
          return round;
        });
    return Optional.of(
        source.experiment.problem().has(Feature.ON_WORKERS) ? this::store : this::recall);
  }

  private Memory store() {
    ask(
        worker -> {
          worker.store(source.key, source.stored);
          return round;
        });
    source.stored = round;
    return new Memory.OnWorkers(source.key, agents());
  }

  private Memory recall() {
    SavedAgents agents = new SavedAgents(agents());
    Map<Integer, double[]> solvers = new HashMap<>();
    for (HeldStates.Recalled part : ask(HeldStates::recall)) {
      agents.add(part.memory(), place -> part.agents()[place]);
      solvers.putAll(part.solvers());
    }
    return new Memory.Whole(agents, solvers);
  }
}

package org.fenchel.simulator.internal.worker;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.algorithm.LocalInput;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.internal.engine.cluster.ClusterException;
import org.fenchel.simulator.internal.engine.cluster.ClusterMessage;
import org.fenchel.simulator.internal.engine.cluster.HeldStates;
import org.fenchel.simulator.internal.engine.cluster.RunTerms;
import org.fenchel.simulator.internal.monitor.state.Flows;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.monitor.state.Question;
import org.fenchel.simulator.internal.monitor.state.Settlement;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;
import org.fenchel.simulator.internal.monitor.state.Stage;
import org.fenchel.simulator.internal.network.Event;
import org.jspecify.annotations.Nullable;

/**
 * The states of a worker's agents in the rounds that it has reported, until the monitor has passed
 * them.
 */
final class KeptStates implements HeldStates, SnapshotAssembler.Booking {
  /** {@code losses} is the count of lost workers when it was reported. */
  private record Kept(Snapshot state, Optional<SavedAgents> saved, int losses) {}

  private final RunTerms terms;
  private final OwnAgents agents;
  private final Peers peers;
  private final CheckpointParts checkpoints;
  private final boolean site;
  private final NavigableMap<Integer, Kept> rounds = new ConcurrentSkipListMap<>();

  /** By round and then by worker, this one included, the flows on the links of its agents. */
  private final NavigableMap<Integer, Map<Integer, Flows>> flows = new ConcurrentSkipListMap<>();

  // Only the thread of the calls uses these.
  private @Nullable Settlement settlement;
  private @Nullable Snapshot measured;
  private int[] measuredWithout = {};
  private Memory.Whole remembered = new Memory.Whole(new SavedAgents(0), Map.of());
  private int rememberedRound;
  private int asked;

  /** At a {@code site}, the agents hold rows from this worker's own files. */
  KeptStates(
      RunTerms terms, OwnAgents agents, Peers peers, CheckpointParts checkpoints, boolean site) {
    this.site = site;
    this.terms = terms;
    this.agents = agents;
    this.peers = peers;
    this.checkpoints = checkpoints;
  }

  /** Each end of a link needs the other's flow, so it goes there and not to the coordinator. */
  @Override
  public Snapshot book(Snapshot state, Flows booked, IntPredicate present) {
    int dimension = terms.layout().dimension();
    Flows counting =
        booked.keeping(dimension, (own, other) -> present.test(own) && present.test(other));
    receive(peers.place(), state.round(), counting);
    peers
        .others()
        .forEach(
            place ->
                peers.send(
                    place,
                    new ClusterMessage.Booked(
                        terms.run(),
                        peers.place(),
                        state.round(),
                        counting.keeping(
                            dimension, (own, other) -> terms.placeOf(other) == place))));
    return state;
  }

  void receive(int place, int round, Flows booked) {
    peers.change(
        () -> flows.computeIfAbsent(round, any -> new ConcurrentHashMap<>()).put(place, booked));
  }

  /** Keeps a round, and tells the coordinator. */
  void add(Snapshot state, Optional<SavedAgents> saved, List<Event.Message> messages) {
    rounds.put(state.round(), new Kept(state, saved, peers.losses()));
    peers.report(
        new ClusterMessage.Reached(
            terms.run(),
            state.round(),
            state.traffic(),
            state.totals(),
            state.async(),
            saved.isPresent(),
            messages));
  }

  private Kept kept(int round) {
    return requireNonNull(rounds.get(round));
  }

  private <T> List<T> each(List<Scope> scopes, IntFunction<T> answer) {
    if (scopes.get(0).round() > asked) {
      // If this round fails, the run ends with one that an earlier call covered.
      rounds.headMap(asked).clear();
      flows.headMap(asked).clear();
      asked = scopes.get(0).round();
    }
    return IntStream.range(0, scopes.size()).mapToObj(answer).toList();
  }

  private Snapshot counted(Scope scope) {
    Snapshot all = kept(scope.round()).state;
    return scope.absent().length == 0
        ? all
        : all.select(
            IntStream.of(agents.sorted())
                .filter(agent -> Arrays.binarySearch(scope.absent(), agent) < 0)
                .toArray());
  }

  /** If a worker is down, the flows stay unknown, and the coordinator has no use for them. */
  private Snapshot withFlows(Scope scope) {
    if (measured == null
        || measured.round() != scope.round()
        || !Arrays.equals(measuredWithout, scope.absent())) {
      measuredWithout = scope.absent();
      Snapshot state = counted(scope);
      Map<Integer, Flows> arrived = flows.getOrDefault(scope.round(), Map.of());
      int losses = kept(scope.round()).losses;
      BooleanSupplier complete = () -> arrived.size() > peers.others().count();
      peers.await(
          () ->
              arrived.isEmpty()
                  || !scope.whole()
                  || peers.losses() > losses
                  || complete.getAsBoolean());
      measured =
          arrived.isEmpty() || !complete.getAsBoolean()
              ? state
              : SnapshotAssembler.Booking.HERE.book(
                  state, Flows.join(arrived.values()), agent -> true);
    }
    return measured;
  }

  @Override
  public List<double[][]> sum(List<Scope> scopes, Stage stage, List<Question> questions) {
    Settlement own = settlementOf(stage);
    boolean settles = !(questions.get(0) instanceof Question.Distances);
    boolean early =
        !settles
            || scopes.size() == 1
            || !terms.layout().dual()
            || !own.carriesOver(withFlows(scopes.get(0)));
    return each(
        early ? scopes : scopes.subList(0, 1),
        k ->
            questions
                .get(k)
                .answer(settles ? withFlows(scopes.get(k)) : counted(scopes.get(k)), own)
                .layers());
  }

  private Settlement settlementOf(Stage stage) {
    if (settlement == null || !settlement.stage().equals(stage)) {
      Map<Integer, LocalInput> inputs = new ConcurrentHashMap<>();
      IntFunction<LocalInput> input =
          agent -> inputs.computeIfAbsent(agent, any -> agents.input(agent).at(stage.round()));
      settlement =
          new Settlement(
              stage,
              agent -> input.apply(agent).part(),
              agent -> input.apply(agent).firstW(),
              terms.explicit());
      settlement.restore(agents.solvers());
      agents.solvers().clear();
    }
    return settlement;
  }

  private static Part part(Snapshot state) {
    return new Part(state.present(), state.states(), state.netFlows());
  }

  @Override
  public Part select(Scope scope, int[] wanted) {
    return part(
        kept(scope.round())
            .state
            .select(
                IntStream.of(wanted)
                    .filter(agent -> Arrays.binarySearch(scope.absent(), agent) < 0)
                    .toArray()));
  }

  @Override
  public List<Part> fetch(List<Scope> scopes) {
    return each(scopes, k -> part(withFlows(scopes.get(k))));
  }

  @Override
  public List<Part> telling(List<Scope> scopes) {
    return each(scopes, k -> part(counted(scopes.get(k)).telling()));
  }

  @Override
  public void remember(int round, Stage stage) {
    remembered =
        new Memory.Whole(
            requireNonNull(rounds.get(round)).saved.orElseThrow(),
            settlement == null ? Map.copyOf(agents.solvers()) : settlement.save(stage));
    rememberedRound = round;
  }

  @Override
  public Recalled recall() {
    if (site) {
      throw new ClusterException("keeps its part of a checkpoint to itself");
    }
    return new Recalled(agents.sorted(), remembered.agents().recording(), remembered.solvers());
  }

  @Override
  public void store(long key, int spare) {
    checkpoints.write(key, rememberedRound, spare, agents.sorted(), remembered);
  }
}

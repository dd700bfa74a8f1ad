package org.fenchel.simulator.internal.monitor;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fenchel.agents.ProblemKind;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.Feature;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.agents.internal.state.StateRecording;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.monitor.state.Settlement;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.monitor.state.Stage;
import org.fenchel.simulator.internal.network.Byzantine;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.simulator.internal.setup.problem.TestSet;
import org.fenchel.simulator.internal.setup.rules.Compatibility;
import org.fenchel.simulator.internal.setup.rules.Subject;

/** The metrics for the agents that are present and the data of the round, against their optimum. */
public final class MetricsProvider implements Stateful {
  /** The problem from a change of the data, or of the agents, until the next. */
  private record Staged(int[] present, Settlement settle, Metrics metrics) {}

  private final Experiment experiment;
  private final ChangingProblem changing;
  private final int lastChange;
  private final List<Byzantine> attacks;
  private final Optional<TestSet> test;
  private final boolean certified;
  private final boolean explicit;
  private Staged current;

  /**
   * The stage of the last row that {@code monitor.every} asked for. Only these carry over, so that
   * it makes no difference at which other rounds a run was stopped and resumed.
   */
  private Staged logged;

  /** Those of a checkpoint, until the stage that they belong to has begun. */
  private Map<Integer, double[]> solvers = Map.of();

  public MetricsProvider(PreparedRun run) {
    experiment = run.experiment();
    changing = run.reference().changing();
    lastChange = changing.lastChange();
    test = run.reference().features().test();
    attacks = Byzantine.among(experiment.faults());
    explicit = experiment.isExplicit();
    certified = Compatibility.obstacle(experiment.facts(), Subject.CERTIFICATE).isEmpty();
    current =
        stage(new Stage(0, 0), new int[0], problem -> run.reference().optimum().orElseThrow());
    logged = current;
  }

  Experiment experiment() {
    return experiment;
  }

  /** The state as the metrics need it, and without the agents that attack at its time. */
  Snapshot measured(Snapshot all) {
    // Only the metrics of a common x are sums, and the theorem follows each agent.
    return honest(
        all.remote()
            .filter(
                any ->
                    experiment.problem().kind() != ProblemKind.CONSENSUS
                        || experiment.scenario().monitor().followsWindows())
            .map(remote -> remote.fetch(all))
            .orElse(all));
  }

  private Snapshot honest(Snapshot state) {
    if (attacks.isEmpty()) {
      return state;
    }
    long time = state.async().map(AsyncState::time).orElse(0L);
    BitSet lying = Byzantine.at(attacks, time);
    return state.among(
        IntStream.range(0, state.agents())
            .map(state::number)
            .filter(agent -> !lying.get(agent))
            .toArray(),
        stageOf(state).epoch());
  }

  /** That of a state from which the attackers have not been taken. */
  Stage stageOf(Snapshot all) {
    long time = all.async().map(AsyncState::time).orElse(0L);
    return new Stage(
        dataRound(all),
        all.epoch() + attacks.stream().mapToInt(attack -> attack.changesUpTo(time)).sum());
  }

  private int dataRound(Snapshot state) {
    return lastChange == 0 ? 0 : changing.lastChange(state.round());
  }

  /** What a checkpoint must hold of the solves, just before this state is measured. */
  Map<Integer, double[]> solvers(Snapshot all) {
    return solvers.isEmpty() ? current.settle.save(stageOf(all)) : solvers;
  }

  void restore(Map<Integer, double[]> saved) {
    solvers = saved;
  }

  public Metrics of(Snapshot state) {
    Stage stage = new Stage(dataRound(state), state.epoch());
    if (!stage.equals(current.settle.stage())) {
      current =
          stage(
              stage,
              state.present(),
              problem ->
                  lastChange == 0
                      ? Optimum.of(problem)
                      : Optimum.of(problem, logged.metrics.reference().orElseThrow().x()));
    }
    if (state.remote().isEmpty()) {
      current.settle.restore(solvers);
    }
    solvers = Map.of();
    if (state.round() % experiment.scenario().monitor().every() == 0) {
      logged = current;
    }
    return current.metrics;
  }

  /** Whether the last change and the last fault have passed, and no worker is down. */
  boolean isLast(Snapshot state) {
    return state.isWhole()
        && state.round() >= lastChange
        && state.async().map(AsyncState::calm).orElse(true);
  }

  /** In epoch 0, all agents are present. */
  private Staged stage(Stage stage, int[] present, Function<Problem, Optimum> solver) {
    Problem whole = changing.at(stage.round());
    Problem problem = stage.epoch() == 0 ? whole : whole.among(IntStream.of(present));
    Settlement settle =
        new Settlement(
            stage, whole::part, experiment.method().parts().firstW(stage.round()), explicit);
    Optional<Optimum> reference =
        Optional.of(problem)
            .filter(any -> experiment.scenario().monitor().hasReference())
            .map(solver);
    return new Staged(
        present,
        settle,
        problem.match(
            consensus -> new ConsensusMetrics(consensus, reference, settle, certified, test),
            allocation -> new AllocationMetrics(allocation, reference, settle),
            program -> new ProgramMetrics(program, reference.orElseThrow())));
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    boolean async = experiment.scenario().execution().async().isPresent();
    if (async || lastChange > 0 || !attacks.isEmpty()) {
      Stage stage =
          new Stage(
              codec.whole(logged.settle.stage().round()),
              codec.whole(logged.settle.stage().epoch()));
      int[] present = codec.wholes(logged.present);
      Optimum known = logged.metrics.reference().orElse(new Optimum(new double[0], 0));
      Optimum reference = new Optimum(codec.array(known.x()), codec.number(known.objective()));
      if (codec.isPlaying()) {
        logged = stage(stage, present, problem -> reference);
        current = logged;
      }
    }
    if (codec.isPlaying() && StateRecording.goesOn(codec)) {
      logged.settle.restoreOld(
          codec,
          logged.present.length > 0
              ? IntStream.of(logged.present)
              : IntStream.range(0, experiment.roster().size()));
      // Where the rows are now on workers, their solves start afresh.
      while (experiment.problem().has(Feature.ON_WORKERS) && StateRecording.goesOn(codec)) {
        codec.number(0);
      }
    }
  }
}

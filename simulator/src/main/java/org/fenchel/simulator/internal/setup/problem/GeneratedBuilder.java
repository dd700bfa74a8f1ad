package org.fenchel.simulator.internal.setup.problem;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.agents.internal.algorithm.InternalMethod;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.Drift;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.problem.RowGenerator;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.schedule.Schedule;

/** Builds a problem from seeded rows. Workers draw their own, and past a size nobody else does. */
final class GeneratedBuilder implements ProblemBuilder {
  /**
   * Up to this many values the coordinator draws all rows too, and so finds the very optimum of a
   * local run.
   */
  static final long MOST_POOLED = 5_000_000;

  private final Scenario scenario;
  private final DataSpec.Generated data;
  private final FitShape shape;
  private final Workers workers;
  private final WorkerRows rows;
  private final Diagnostics diagnostics;

  GeneratedBuilder(
      Scenario scenario,
      ProblemSpec.Fit spec,
      DataSpec.Generated data,
      Workers workers,
      Diagnostics diagnostics) {
    this.scenario = scenario;
    this.data = data;
    this.workers = workers;
    this.diagnostics = diagnostics;
    shape = FitShape.of(scenario, spec, data.generator().vectors(), data.generator().dimension());
    rows = WorkerRows.generated(workers, data.generator(), scenario.seed(), shape.loss());
  }

  @Override
  public Optional<Roster> roster(Optional<Roster> ofNetwork) {
    return ofNetwork;
  }

  @Override
  public int dimension() {
    return shape.dimension();
  }

  @Override
  public Optional<WorkerRows> workerRows() {
    return Optional.of(rows);
  }

  @Override
  public boolean holdsRows(int agents) {
    if (workers.size() == 0
        || workers.size() > agents
        || (long) agents * data.generator().samplesPerAgent() * shape.width() <= MOST_POOLED) {
      return true;
    }
    Optional<String> need = needForRows();
    need.ifPresent(why -> diagnostics.note("the coordinator draws all rows too, because " + why));
    return need.isPresent();
  }

  private Optional<String> needForRows() {
    boolean perAgent =
        !scenario.algorithm().tuned().isEmpty()
            || scenario.monitor().followsWindows()
            || InternalMethod.can(scenario.algorithm().method(), InternalMethod.Ability.SURPLUS);
    return data.drift()
        .map(any -> "they drift")
        .or(
            () ->
                Optional.of("a plug-in's objective cannot be sent")
                    .filter(any -> shape.loss() instanceof LossType.Own))
        .or(
            () ->
                Optional.of("tuning, the theorem and push-fenchel's release look at every agent")
                    .filter(any -> perAgent))
        .or(
            () ->
                WorkerLosses.obstacle(shape.loss(), dimension())
                    .filter(any -> scenario.monitor().hasReference()));
  }

  @Override
  public ChangingProblem build(Roster roster, Schedule schedule) {
    int agents = roster.size();
    if (!holdsRows(agents)) {
      int parts = workers.size();
      rows.place(
          IntStream.range(0, parts)
              .mapToObj(
                  part ->
                      IntStream.range(
                              (int) ((long) agents * part / parts),
                              (int) (agents * (part + 1L) / parts))
                          .toArray())
              .toArray(int[][]::new));
      return ChangingProblem.constant(
          shape.builder(roster).build(new WorkerLosses(rows, agents, shape.loss(), shape.width())));
    }
    RowGenerator generator = data.generator();
    Limits.requireCells(
        (long) agents * generator.samplesPerAgent(),
        generator.dimension(),
        scenario.location(Key.SAMPLES_PER_AGENT).remark("the generated data"));
    UniformRandomProvider random = scenario.streams().of("data");
    double[] model = generator.firstModel(random);
    Problem first =
        shape
            .builder(roster)
            .build(
                new PartitionedRows(
                        generator.draw(0, agents, model, random),
                        IntStream.generate(generator::samplesPerAgent).limit(agents).toArray(),
                        new int[0])
                    .losses(shape.loss()));
    if (data.drift().isEmpty()) {
      return ChangingProblem.constant(first);
    }
    DataSpec.DriftSpec drift = data.drift().get();
    Drift.Walk walk =
        new Drift.Walk(
            model,
            scenario.seed(),
            drift.every(),
            drift.size(),
            drift.until().orElse(Limits.ROUNDS));
    return new ChangingProblem(
        first,
        IntStream.range(0, agents)
            .mapToObj(agent -> new Drift(agent, shape.loss(), generator, walk))
            .toList());
  }
}

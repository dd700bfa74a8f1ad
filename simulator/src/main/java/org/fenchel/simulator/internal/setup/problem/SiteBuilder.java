package org.fenchel.simulator.internal.setup.problem;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.input.data.Encoding;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.schedule.Schedule;

/** Builds a problem whose rows stay at the workers that own them. Each file is an agent. */
final class SiteBuilder implements ProblemBuilder {
  private record SiteTests(WorkerRows rows, Target target, int count) implements TestSet {
    @Override
    public double[] totals(int which, List<double[]> models) {
      return which == ROWS
          ? new double[] {count}
          : rows.sum(worker -> worker.site().test(which, models));
    }
  }

  private final Scenario scenario;
  private final SiteSurvey survey;
  private final FitShape shape;
  private final Model model;
  private final Optional<TestSet> test;

  SiteBuilder(
      Scenario scenario,
      ProblemSpec.Fit spec,
      DataSpec.FromFile data,
      Workers workers,
      Diagnostics diagnostics) {
    this.scenario = scenario;
    if (!scenario.algorithm().tuned().isEmpty()) {
      throw scenario
          .location(Key.ON_WORKERS)
          .error(
              "tuning runs its trials on one machine, which lacks the rows; give numbers, or auto");
    }
    requireOptimum(spec.loss(), 0);
    if (workers.size() == 0) {
      throw scenario
          .location(Key.ON_WORKERS)
          .error(
              "only fenchel run and resume can ask the workers, and they need --workers with the"
                  + " number of sites; see docs/sites.md");
    }
    diagnostics.stage("waiting for the sites");
    Target target = spec.loss().target();
    survey = SiteSurvey.take(scenario, data, target, workers, diagnostics);
    Encoding encoding = survey.encoding();
    shape = FitShape.of(scenario, spec, encoding);
    requireOptimum(shape.loss(), shape.dimension());
    Optional<Standardization> scales =
        Optional.of(survey.rows())
            .filter(any -> data.standardize())
            .map(
                rows ->
                    Standardization.ofSums(
                        encoding.names().size(),
                        survey.trainingRows(),
                        (centres, units) ->
                            rows.sum(worker -> worker.site().moments(encoding, centres, units))));
    scales.ifPresent(found -> found.report(encoding.names(), diagnostics));
    model = shape.model(encoding, scales);
    test =
        data.testShare() > 0
            ? Optional.of(new SiteTests(survey.rows(), target, survey.testRows()))
            : FileRows.testFile(
                    scenario, data, target, encoding, survey.trainingRows(), diagnostics)
                .map(rows -> new TestRows(model.rowsOf(rows), shape.loss()));
  }

  private void requireOptimum(LossType loss, int dimension) {
    Optional<String> obstacle = WorkerLosses.obstacle(loss, dimension);
    if (obstacle.isPresent() && scenario.monitor().hasReference()) {
      throw scenario
          .location(Key.ON_WORKERS)
          .error(
              obstacle.get()
                  + ". Set monitor.reference = none, and stop on stop.certified-error or"
                  + " stop.consensus-error.");
    }
  }

  @Override
  public Optional<Roster> roster(Optional<Roster> ofNetwork) {
    return ofNetwork.or(() -> Optional.of(survey.roster()));
  }

  @Override
  public int dimension() {
    return shape.dimension();
  }

  @Override
  public boolean holdsRows(int agents) {
    return false;
  }

  @Override
  public Optional<WorkerRows> workerRows() {
    return Optional.of(survey.rows());
  }

  @Override
  public ChangingProblem build(Roster roster, Schedule schedule) {
    int[][] agents =
        survey.files().stream()
            .map(
                files ->
                    files.stream()
                        .mapToInt(file -> find(SiteSurvey.agentOf(file), roster))
                        .toArray())
            .toArray(int[][]::new);
    // A network's file may name agents that have no rows. The site of the first file hosts them.
    BitSet idle = new BitSet();
    idle.set(0, roster.size());
    Stream.of(agents).flatMapToInt(IntStream::of).forEach(idle::clear);
    int host =
        IntStream.range(0, agents.length)
            .boxed()
            .min(Comparator.comparing(place -> survey.files().get(place).get(0).name()))
            .orElseThrow();
    agents[host] = IntStream.concat(IntStream.of(agents[host]), idle.stream()).toArray();
    survey
        .rows()
        .deal(agents, worker -> worker.site().deal(model, shape.loss(), agents[worker.place()]));
    return ChangingProblem.constant(
        shape
            .builder(roster)
            .build(new WorkerLosses(survey.rows(), roster.size(), shape.loss(), shape.width())));
  }

  private int find(String name, Roster roster) {
    return roster
        .ids()
        .find(name)
        .orElseThrow(
            () ->
                scenario
                    .location(Key.ON_WORKERS)
                    .error(
                        "the file of "
                            + Words.quote(name)
                            + " has no agent in the network, whose ids are "
                            + roster.ids().listing()));
  }

  @Override
  public Features features() {
    return new Features(Optional.of(model), test);
  }
}

package org.fenchel.simulator.internal.setup.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.agents.internal.problem.TimedRows;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.input.data.Dataset;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.schedule.Schedule;

/** Builds a problem from the rows of a file that this process reads. */
final class FitBuilder implements ProblemBuilder {
  private final Scenario scenario;
  private final DataSpec.FromFile keys;
  private final Diagnostics diagnostics;
  private final FileRows file;
  private final Dataset dataset;
  private final FitShape shape;
  private final LossType loss;
  private Optional<Standardization> standardization = Optional.empty();

  FitBuilder(
      Scenario scenario, ProblemSpec.Fit spec, DataSpec.FromFile keys, Diagnostics diagnostics) {
    this.scenario = scenario;
    this.keys = keys;
    this.diagnostics = diagnostics;
    file = FileRows.read(scenario, keys, spec.loss().target(), diagnostics);
    dataset = file.training();
    shape = FitShape.of(scenario, spec, file.encoding());
    loss = shape.loss();
  }

  @Override
  public Optional<Roster> roster(Optional<Roster> ofNetwork) {
    return ofNetwork.or(() -> dataset.owners().map(Dataset.Owners::roster));
  }

  @Override
  public int dimension() {
    return shape.dimension();
  }

  @Override
  public ChangingProblem build(Roster roster, Schedule schedule) {
    ConsensusBuilder builder = shape.builder(roster);
    PartitionedRows partitioned = partitioned(roster);
    long idle = Arrays.stream(partitioned.rowsPerAgent()).filter(count -> count == 0).count();
    if (idle > 0) {
      diagnostics.note("no data rows for " + idle + " of the " + roster.size() + " agents");
    }
    if (partitioned.arrivals().length == 0) {
      return ChangingProblem.constant(builder.build(partitioned.losses(loss)));
    }
    List<TimedRows> timed = partitioned.timed(loss, keys.lifetime());
    return new ChangingProblem(
        builder.build(timed.stream().map(rows -> rows.lossAt(0).orElseThrow()).toList()), timed);
  }

  private PartitionedRows partitioned(Roster roster) {
    Rows rows = dataset.rows();
    int[] owners =
        dataset
            .owners()
            .map(named -> match(named, roster))
            .orElseGet(
                () ->
                    Partitions.owners(
                        keys,
                        rows,
                        loss.target().isClass(),
                        roster.size(),
                        scenario.streams().of("partition")));
    PartitionedRows partitioned =
        PartitionedRows.byOwner(dataset, owners, roster.size(), shape.spec().data().intercept());
    if (partitioned.rows().count() == 0) {
      throw ownerKey().error("no row's owner is in the largest component");
    }
    if (partitioned.rows().count() < rows.count()) {
      diagnostics.warn(
          "dropped "
              + Words.count(rows.count() - partitioned.rows().count(), "row")
              + " of owners outside the largest component");
      requireEveryClass(partitioned.rows());
    }
    if (!keys.standardize()) {
      return partitioned;
    }
    Limits.requireCells(
        partitioned.rows().count(), partitioned.rows().dimension(), "the standardized data");
    DenseRows dense = partitioned.rows().dense();
    standardization = Optional.of(Standardization.of(dense, rows.dimension()));
    standardization.get().apply(dense);
    standardization.get().report(file.encoding().names(), diagnostics);
    return new PartitionedRows(dense, partitioned.rowsPerAgent(), partitioned.arrivals());
  }

  @Override
  public Features features() {
    Model model = shape.model(file.encoding(), standardization);
    return new Features(
        Optional.of(model), file.test().map(test -> new TestRows(model.rowsOf(test), loss)));
  }

  private void requireEveryClass(Rows rows) {
    BitSet present = new BitSet();
    IntStream.range(0, loss.target() == Target.CLASS ? rows.count() : 0)
        .forEach(row -> present.set((int) rows.target(row)));
    if (!present.isEmpty() && present.cardinality() < loss.vectors()) {
      throw ownerKey()
          .error(
              "the class "
                  + Words.quote(dataset.schema().classes().get(present.nextClearBit(0)))
                  + " has no training row in the largest component");
    }
  }

  private int[] match(Dataset.Owners owners, Roster roster) {
    int[] agentOf = new int[owners.roster().size()];
    for (int owner = 0; owner < agentOf.length; owner++) {
      String name = owners.roster().name(owner);
      agentOf[owner] =
          roster.leftOut(name)
              ? -1
              : roster
                  .ids()
                  .find(name)
                  .orElseThrow(
                      () ->
                          ownerKey()
                              .error(
                                  "the owner "
                                      + Words.quote(name)
                                      + " is not in the network, whose ids are "
                                      + roster.ids().listing()));
    }
    return Arrays.stream(owners.ofRow()).map(owner -> agentOf[owner]).toArray();
  }

  private SourceLocation ownerKey() {
    return scenario.location(scenario.resolved().isDefault(Key.OWNER) ? Key.DATA_FILE : Key.OWNER);
  }
}

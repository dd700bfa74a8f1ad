package org.fenchel.simulator.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Dataset;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** Builds a problem from data rows. */
final class FitBuilder implements ProblemBuilder {
  private final Scenario scenario;
  private final ProblemSpec.Fit spec;
  private final Diagnostics diagnostics;
  private final Optional<Dataset> dataset;
  private Optional<Standardization> standardization = Optional.empty();

  FitBuilder(Scenario scenario, ProblemSpec.Fit spec, Diagnostics diagnostics) {
    this.scenario = scenario;
    this.spec = spec;
    this.diagnostics = diagnostics;
    dataset =
        spec.data().origin() instanceof DataSpec.FromFile data
            ? Optional.of(
                data.file().read(spec.classifies(), scenario.topology().exactIds(), diagnostics))
            : Optional.empty();
  }

  @Override
  public Optional<Roster> roster(Optional<Roster> ofNetwork) {
    return ofNetwork.or(() -> dataset.flatMap(Dataset::owners).map(Dataset.Owners::roster));
  }

  @Override
  public int dimension() {
    return spec.data().origin() instanceof DataSpec.Generated size
        ? size.dimension()
        : dataset.orElseThrow().rows().dimension() + (spec.data().intercept() ? 1 : 0);
  }

  @Override
  public Problem build(Roster roster) {
    PartitionedRows partitioned = partitioned(roster);
    long idle = Arrays.stream(partitioned.rowsPerAgent()).filter(count -> count == 0).count();
    if (idle > 0) {
      diagnostics.note("no data rows for " + idle + " of the " + roster.size() + " agents");
    }
    return new ConsensusBuilder(scenario, spec.additions(), roster)
        .build(partitioned.losses(spec.loss()));
  }

  private PartitionedRows partitioned(Roster roster) {
    DataSpec data = spec.data();
    if (data.origin() instanceof DataSpec.Generated size) {
      Limits.requireCells(
          (long) roster.size() * size.samplesPerAgent(),
          size.dimension(),
          scenario.location(Key.SAMPLES_PER_AGENT).remark("the generated data"));
      GeneratedData generator =
          new GeneratedData(size, data.intercept(), roster.size(), scenario.streams().of("data"));
      return spec.classifies() ? generator.labelled() : generator.planted();
    }
    DataSpec.FromFile file = (DataSpec.FromFile) data.origin();
    Rows rows = dataset.orElseThrow().rows();
    int[] owners =
        dataset
            .orElseThrow()
            .owners()
            .map(named -> match(named, roster))
            .orElseGet(
                () ->
                    Partitions.owners(
                        file,
                        rows,
                        spec.classifies(),
                        roster.size(),
                        scenario.streams().of("partition")));
    PartitionedRows partitioned =
        PartitionedRows.byOwner(rows, owners, roster.size(), data.intercept());
    if (partitioned.rows().count() == 0) {
      throw ownerKey().error("no row's owner is in the largest component");
    }
    if (partitioned.rows().count() < rows.count()) {
      diagnostics.warn(
          "dropped "
              + Words.count(rows.count() - partitioned.rows().count(), "row")
              + " of owners outside the largest component");
    }
    if (!file.standardize()) {
      return partitioned;
    }
    Limits.requireCells(
        partitioned.rows().count(), partitioned.rows().dimension(), "the standardized data");
    DenseRows dense = partitioned.rows().dense();
    standardization = Optional.of(Standardization.of(dense, rows.dimension()));
    standardization.get().apply(dense);
    return new PartitionedRows(dense, partitioned.rowsPerAgent());
  }

  @Override
  public Features features() {
    List<String> names = new ArrayList<>(dataset.map(Dataset::features).orElse(List.of()));
    if (dataset.isPresent() && spec.data().intercept()) {
      names.add("(intercept)");
    }
    return new Features(names, standardization);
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

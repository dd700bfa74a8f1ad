package org.fenchel.simulator.internal.setup;

import java.util.Arrays;
import java.util.Optional;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Remarks;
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
  private final Remarks remarks;
  private final Optional<Dataset> dataset;
  private Optional<Standardization> standardization = Optional.empty();

  FitBuilder(Scenario scenario, ProblemSpec.Fit spec, Remarks remarks) {
    this.scenario = scenario;
    this.spec = spec;
    this.remarks = remarks;
    dataset =
        spec.data().origin() instanceof DataSpec.FromFile data
            ? Optional.of(
                data.file().read(spec.classifies(), scenario.topology().exactIds(), remarks))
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
    Shares shares = shares(roster);
    long idle = Arrays.stream(shares.rowsPerAgent()).filter(count -> count == 0).count();
    if (idle > 0) {
      remarks.note("no data rows for " + idle + " of the " + roster.size() + " agents");
    }
    return new Shaper(scenario, spec.shaping(), roster).shape(shares.losses(spec.loss()));
  }

  private Shares shares(Roster roster) {
    DataSpec data = spec.data();
    if (data.origin() instanceof DataSpec.Generated size) {
      Limits.requireCells(
          (long) roster.size() * size.samplesPerAgent(),
          size.dimension(),
          scenario.place(Key.SAMPLES_PER_AGENT).remark("the generated data"));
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
    Shares shares = Shares.deal(rows, owners, roster.size(), data.intercept());
    if (shares.rows().count() == 0) {
      throw scenario.place(Key.OWNER).error("no row's owner is in the largest component");
    }
    if (shares.rows().count() < rows.count()) {
      remarks.warn(
          "dropped "
              + Words.count(rows.count() - shares.rows().count(), "row")
              + " of owners outside the largest component");
    }
    if (!file.standardize()) {
      return shares;
    }
    Limits.requireCells(shares.rows().count(), shares.rows().dimension(), "the standardized data");
    DenseRows dense = shares.rows().dense();
    standardization = Optional.of(Standardization.of(dense, rows.dimension()));
    standardization.get().apply(dense);
    return new Shares(dense, shares.rowsPerAgent());
  }

  @Override
  public Optional<Standardization> standardization() {
    return standardization;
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
                          scenario
                              .place(Key.OWNER)
                              .error(
                                  "the owner "
                                      + Words.quote(name)
                                      + " is not in the network, whose ids are "
                                      + roster.ids().listing()));
    }
    return Arrays.stream(owners.ofRow()).map(owner -> agentOf[owner]).toArray();
  }
}

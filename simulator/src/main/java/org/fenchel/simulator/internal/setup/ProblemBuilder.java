package org.fenchel.simulator.internal.setup;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.Rows;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.input.Dataset;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.text.Limits;
import org.fenchel.simulator.internal.text.Remarks;
import org.fenchel.simulator.internal.text.Words;

/** Builds a scenario's problem. A file is read first, since it may fix who the agents are. */
final class ProblemBuilder {
  private final Scenario scenario;
  private final ProblemSpec spec;
  private final Remarks remarks;
  private final Optional<Dataset> dataset;

  ProblemBuilder(Scenario scenario, Remarks remarks) {
    this.scenario = scenario;
    this.remarks = remarks;
    spec = scenario.problem();
    dataset =
        spec.data().origin() instanceof DataSpec.FromFile data
            ? Optional.of(data.file().read(true, scenario.topology().exactIds(), remarks))
            : Optional.empty();
  }

  /** The agents, if the data names them. */
  Optional<Roster> roster() {
    return dataset.flatMap(Dataset::owners).map(Dataset.Owners::roster);
  }

  int dimension() {
    return spec.data().origin() instanceof DataSpec.Generated size
        ? size.dimension()
        : dataset.orElseThrow().rows().dimension() + (spec.data().intercept() ? 1 : 0);
  }

  Consensus build(Roster roster) {
    Shares shares = shares(roster);
    long idle = Arrays.stream(shares.rowsPerAgent()).filter(count -> count == 0).count();
    if (idle > 0) {
      remarks.note("no data rows for " + idle + " of the " + roster.size() + " agents");
    }
    return Consensus.of(shares.rows(), shares.rowsPerAgent(), spec.penalty(), spec.l2());
  }

  private Shares shares(Roster roster) {
    DataSpec data = spec.data();
    if (data.origin() instanceof DataSpec.Generated size) {
      Limits.requireCells(
          (long) roster.size() * size.samplesPerAgent(),
          size.dimension(),
          scenario.place(Key.SAMPLES_PER_AGENT).remark("the generated data"));
      return GeneratedData.labelled(
          size, data.intercept(), roster.size(), scenario.streams().of("data"));
    }
    Rows rows = dataset.orElseThrow().rows();
    int[] owners =
        dataset
            .orElseThrow()
            .owners()
            .map(named -> match(named, roster))
            .orElseGet(
                () ->
                    Partitions.owners(
                        (DataSpec.FromFile) data.origin(),
                        rows,
                        roster.size(),
                        scenario.streams().of("partition")));
    return Shares.deal(rows, owners, roster.size(), data.intercept());
  }

  private int[] match(Dataset.Owners owners, Roster roster) {
    int[] agentOf = new int[owners.roster().size()];
    for (int owner = 0; owner < agentOf.length; owner++) {
      String name = owners.roster().name(owner);
      agentOf[owner] =
          roster
              .find(name)
              .orElseThrow(
                  () ->
                      scenario
                          .place(Key.OWNER)
                          .error(
                              "the owner "
                                  + Words.quote(name)
                                  + " is not in the network, whose ids are "
                                  + Words.list(
                                      IntStream.range(0, roster.size())
                                          .mapToObj(roster::name)
                                          .toList())));
    }
    return Arrays.stream(owners.ofRow()).map(owner -> agentOf[owner]).toArray();
  }
}

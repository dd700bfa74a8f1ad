package org.fenchel.simulator.internal.monitor;

import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Guarantees;

/** The metrics for the agents that remain, against their own optimum. */
public final class MetricsProvider {
  private final Experiment experiment;
  private Metrics current;
  private int epoch;

  public MetricsProvider(Experiment experiment) {
    this.experiment = experiment;
    current = metrics(experiment.problem(), experiment.reference());
  }

  public Metrics of(Snapshot state) {
    if (state.epoch() != epoch) {
      epoch = state.epoch();
      Consensus rest =
          ((Consensus) experiment.problem())
              .among(IntStream.range(0, state.agents()).map(state::number));
      current = metrics(rest, Optimum.of(rest));
    }
    return current;
  }

  private Metrics metrics(Problem problem, Optimum reference) {
    Settlement settle = new Settlement(problem, experiment.method().start());
    return problem instanceof Allocation allocation
        ? new AllocationMetrics(allocation, reference, settle)
        : new ConsensusMetrics(
            (Consensus) problem,
            reference,
            settle,
            new Guarantees(experiment).againstCertificate().isEmpty());
  }
}

package org.fenchel.simulator.internal.monitor;

import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.agents.internal.state.StateCodec;
import org.fenchel.agents.internal.state.Stateful;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Guarantees;

/** The metrics for the agents that remain, against their own optimum. */
public final class MetricsProvider implements Stateful {
  private final Experiment experiment;
  private Metrics current;
  private Settlement settle;
  private int epoch;

  public MetricsProvider(Experiment experiment) {
    this.experiment = experiment;
    settle = new Settlement(experiment.problem(), experiment.method().start());
    current = metrics(experiment.problem(), experiment.reference());
  }

  public Metrics of(Snapshot state) {
    if (state.epoch() != epoch) {
      epoch = state.epoch();
      Consensus rest =
          ((Consensus) experiment.problem())
              .among(IntStream.range(0, state.agents()).map(state::number));
      settle = new Settlement(rest, experiment.method().start());
      current = metrics(rest, Optimum.of(rest));
    }
    return current;
  }

  private Metrics metrics(Problem problem, Optimum reference) {

    return problem instanceof Allocation allocation
        ? new AllocationMetrics(allocation, reference, settle)
        : new ConsensusMetrics(
            (Consensus) problem,
            reference,
            settle,
            new Guarantees(experiment).againstCertificate().isEmpty());
  }

  /** In rounds, only a dual method with a state on each link has flows to settle. */
  @Override
  public void exchange(StateCodec codec) {
    if (experiment.linkEnds() > 0 && experiment.method().population().layout().dual()) {
      settle.exchange(codec);
    }
  }
}

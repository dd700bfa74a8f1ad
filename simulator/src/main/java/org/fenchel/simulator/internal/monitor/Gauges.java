package org.fenchel.simulator.internal.monitor;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Guarantees;

/** The gauge for the agents that remain, against their own optimum. */
public final class Gauges {
  private final Experiment experiment;
  private Gauge current;
  private int agents;

  public Gauges(Experiment experiment) {
    this.experiment = experiment;
    current = gauge(experiment.problem(), experiment.reference());
    agents = experiment.problem().agents();
  }

  /** Agents never return, so their count tells the sets apart. */
  public Gauge of(Snapshot state) {
    if (state.agents() != agents) {
      agents = state.agents();
      List<LocalObjective> all = ((Consensus) experiment.problem()).locals();
      Consensus rest =
          Consensus.pooling(
              IntStream.range(0, agents).mapToObj(place -> all.get(state.number(place))).toList());
      current = gauge(rest, Optimum.of(rest));
    }
    return current;
  }

  private Gauge gauge(Problem problem, Optimum reference) {
    UnaryOperator<Snapshot> settle = new Settlement(problem, experiment.method().start());
    return problem instanceof Allocation allocation
        ? new AllocationGauge(allocation, reference, settle)
        : new ConsensusGauge(
            (Consensus) problem,
            reference,
            settle,
            new Guarantees(experiment).againstCertificate().isEmpty());
  }
}

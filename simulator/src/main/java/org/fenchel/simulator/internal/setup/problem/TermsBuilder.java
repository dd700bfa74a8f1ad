package org.fenchel.simulator.internal.setup.problem;

import java.util.Optional;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.schedule.Schedule;

/** Builds a problem of explicit quadratics. */
record TermsBuilder(Scenario scenario, ProblemSpec.Terms spec) implements ProblemBuilder {
  @Override
  public Optional<Roster> roster(Optional<Roster> ofNetwork) {
    ofNetwork.ifPresent(
        roster ->
            ProblemBuilder.requireSize(
                roster, spec.terms().size(), "term", scenario.location(Key.TERMS)));
    return Optional.of(ofNetwork.orElse(Roster.numbered(spec.terms().size())));
  }

  @Override
  public int dimension() {
    return spec.terms().get(0).dimension();
  }

  @Override
  public ChangingProblem build(Roster roster, Schedule schedule) {
    return ChangingProblem.constant(
        new ConsensusBuilder(scenario, spec.additions(), roster, Intercepts.NONE)
            .build(spec.terms()));
  }
}

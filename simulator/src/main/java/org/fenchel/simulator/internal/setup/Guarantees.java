package org.fenchel.simulator.internal.setup;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.solver.DualOptimum;
import org.fenchel.agents.internal.theory.Certificate;
import org.fenchel.agents.internal.theory.RoundsRule;
import org.fenchel.agents.internal.theory.TheoremConstants;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.UnsuitedMethod;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.setup.problem.Reference;
import org.fenchel.simulator.internal.setup.rules.Compatibility;
import org.fenchel.simulator.internal.setup.rules.Subject;

/** Which of the paper's guarantees hold for an experiment, and why the others do not. */
public record Guarantees(Experiment experiment, Reference reference) {
  public Guarantees(PreparedRun run) {
    this(run.experiment(), run.reference());
  }

  /** Why the constants of Section IV are unknown. */
  public Optional<String> againstConstants() {
    return Compatibility.obstacle(experiment.facts(), Subject.CONSTANTS);
  }

  /** Why Theorem 1 does not apply. */
  public Optional<String> againstTheorem(TheoremConstants constants) {
    return Compatibility.obstacle(experiment.facts().with(constants), Subject.THEOREM);
  }

  /** Why rule (16) does not apply. */
  public Optional<String> againstRoundsRule(TheoremConstants constants) {
    return Compatibility.obstacle(
            experiment.facts().with(constants), Subject.THEOREM, Subject.ROUNDS_RULE)
        .or(
            () ->
                roundsRule(constants).isEmpty()
                    ? Optional.of("the constraints have no interior, or none that can be found")
                    : Optional.empty());
  }

  public TheoremConstants constants() {
    ConfiguredMethod method = experiment.method();
    return TheoremConstants.of(
        experiment.scenario().algorithm().paperWeights().orElseThrow(),
        method.steps(),
        experiment.topology().schedule(),
        experiment.problem().lipschitz());
  }

  public Optional<RoundsRule> roundsRule(TheoremConstants constants) {
    return RoundsRule.of(constants, reference.consensus(), experiment.method().parts().firstW(0));
  }

  /**
   * The rounds that rule (16) asks for, taking the largest ‖w‖ to be that of the start or of w*.
   */
  public double estimatedRounds(TheoremConstants constants, double accuracy) {
    double atOptimum =
        DualOptimum.of(reference.consensus()).stream().mapToDouble(w -> Vectors.dot(w, w)).sum();
    double atStart =
        IntStream.range(0, constants.agents())
            .mapToObj(experiment.method().parts().firstW(0))
            .mapToDouble(w -> Vectors.dot(w, w))
            .sum();
    return roundsRule(constants)
        .orElseThrow()
        .rounds(accuracy, Math.sqrt(Math.max(atStart, atOptimum)));
  }

  /** Refuses rules and columns that do not apply, and warns of those that cannot be met. */
  void check(Diagnostics diagnostics) {
    Scenario scenario = experiment.scenario();
    MonitorSpec monitor = scenario.monitor();
    if (monitor.certifiedError().isPresent()) {
      refuse(Key.CERTIFIED_ERROR, Compatibility.obstacle(experiment.facts(), Subject.CERTIFICATE));
      double floor =
          reference
              .optimum()
              .map(
                  best ->
                      new Certificate(reference.consensus())
                          .bound(best.x(), -best.objective(), Math.abs(best.objective()), 0)
                          .orElse(0))
              .orElse(0.0);
      if (monitor.certifiedError().getAsDouble() < floor) {
        diagnostics.warn(
            scenario
                .location(Key.CERTIFIED_ERROR)
                .remark(
                    "rounding in the duality gap keeps the certificate above about "
                        + Words.number(floor, 2)
                        + ", so this rule cannot be met"));
      }
    }
    if (!monitor.followsWindows()) {
      return;
    }
    refuse(monitor.theoremBound() ? Key.THEOREM_BOUND : Key.GUARANTEED_ERROR, againstConstants());
    TheoremConstants constants = constants();
    if (monitor.theoremBound()) {
      refuse(Key.THEOREM_BOUND, againstTheorem(constants));
    }
    if (monitor.guaranteedError().isPresent()) {
      refuse(Key.GUARANTEED_ERROR, againstRoundsRule(constants));
      double rounds = estimatedRounds(constants, monitor.guaranteedError().getAsDouble());
      if (rounds > monitor.rounds()) {
        diagnostics.warn(
            scenario
                .location(Key.GUARANTEED_ERROR)
                .remark(
                    "rule (16) will ask for about "
                        + Words.number(rounds, 2)
                        + " rounds, more than stop.rounds"));
      }
    }
  }

  private void refuse(Key key, Optional<String> obstacle) {
    if (obstacle.isPresent()) {
      throw new UnsuitedMethod(
          experiment.scenario().location(key),
          key.path() + " is not available, because " + obstacle.get(),
          "");
    }
  }
}

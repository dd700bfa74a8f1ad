package org.fenchel.simulator.internal.setup.problem;

import java.util.Optional;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.ScalarLoss;
import org.fenchel.agents.internal.problem.SoftmaxLoss.Centring;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.input.data.Encoding;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/**
 * The loss of a fit, once its data has settled the classes.
 *
 * @param width the features of a row, with the intercept
 */
record FitShape(Scenario scenario, ProblemSpec.Fit spec, LossType loss, int width) {
  /** Refuses one that has no dimension, or too many. */
  static FitShape of(Scenario scenario, ProblemSpec.Fit spec, int classes, int width) {
    ProblemSpec.RegularizersAndConstraints additions = spec.additions();
    boolean plain = additions.l2() == 0 && additions.l1() == 0 && additions.constraints().isEmpty();
    LossType loss =
        spec.loss().target() == Target.CLASS
            ? new LossType.Softmax(
                classes,
                plain
                    ? Centring.ALL
                    : spec.data().freeIntercept() ? Centring.INTERCEPTS : Centring.NONE)
            : spec.loss();
    if (width == 0) {
      throw scenario
          .location(Key.INTERCEPT)
          .error("no column is left for features, so only an intercept can be fitted");
    }
    if (loss.vectors() > 1 && (long) loss.vectors() * width > Limits.DIMENSION) {
      throw scenario
          .location(Key.PROBLEM_TYPE)
          .error(
              loss.vectors()
                  + " classes of "
                  + Words.count(width, "feature")
                  + " are past the limit of "
                  + Words.whole(Limits.DIMENSION)
                  + " dimensions");
    }
    return new FitShape(scenario, spec, loss, width);
  }

  static FitShape of(Scenario scenario, ProblemSpec.Fit spec, Encoding encoding) {
    return of(
        scenario,
        spec,
        encoding.schema().classes().size(),
        encoding.names().size() + (spec.data().intercept() ? 1 : 0));
  }

  int dimension() {
    return loss.vectors() * width;
  }

  ConsensusBuilder builder(Roster roster) {
    return new ConsensusBuilder(
        scenario,
        spec.additions(),
        roster,
        spec.data().freeIntercept() ? new Intercepts(width, 0) : Intercepts.NONE);
  }

  Model model(Encoding encoding, Optional<Standardization> standardization) {
    boolean probabilities =
        loss.target() == Target.CLASS
            || loss.equals(new LossType.BuiltIn(new ScalarLoss.Logistic()));
    return new Model(
        encoding, loss.target(), probabilities, spec.data().intercept(), standardization);
  }
}

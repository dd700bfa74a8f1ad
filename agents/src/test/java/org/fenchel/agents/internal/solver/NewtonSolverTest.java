package org.fenchel.agents.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.Penalty;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.agents.internal.problem.Rows;
import org.junit.jupiter.api.Test;

class NewtonSolverTest {
  @Property(tries = 400, seed = "1")
  void theGradientVanishesAtEveryScale(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(8);
    int count = random.nextInt(20);
    double scale = Math.pow(10, random.nextDouble(-3, 3));
    double l2 = Math.pow(10, random.nextDouble(-3, 1));
    double[] features =
        DoubleStream.generate(() -> scale * random.nextGaussian())
            .limit((long) count * dimension)
            .toArray();
    double[] labels =
        DoubleStream.generate(() -> random.nextBoolean() ? 1 : -1).limit(count).toArray();
    Loss loss = new RowLoss(new Rows(features, labels, dimension), new Penalty.Logistic());
    LocalSolver solver = new NewtonSolver(loss, l2);
    double[] x = new double[dimension];
    for (int solve = 0; solve < 4; solve++) {
      double size = scale * Math.pow(10, random.nextDouble(-3, 2));
      double[] w =
          DoubleStream.generate(() -> size * random.nextGaussian()).limit(dimension).toArray();
      solver.maximize(w, x);
      double[] gradient = new double[dimension];
      loss.addGradient(x, gradient);
      Vectors.addScaled(gradient, l2, x);
      // Rounding x alone moves the gradient by about the Hessian times its last digit.
      double rounding = Vectors.norm(w) + count * scale * (1 + scale * Vectors.norm(x));
      assertThat(Vectors.distance(gradient, w)).isLessThanOrEqualTo(1e-14 * rounding);
    }
  }

  @Test
  void theLogisticLossIsExactWhereTheNaiveFormulaFails() {
    Penalty logistic = new Penalty.Logistic();
    assertThat(Math.log(1 + Math.exp(800))).isInfinite();
    assertThat(logistic.value(-800, 1)).isEqualTo(800);
    assertThat(logistic.slope(-800, 1)).isEqualTo(-1);
    assertThat(Math.log(1 + Math.exp(-50))).isZero();
    assertThat(logistic.value(50, 1)).isCloseTo(Math.exp(-50), withinPercentage(1e-12));
    assertThat(logistic.curvature(800, 1, logistic.slope(800, 1))).isZero();
  }

  @Test
  void aHopelessScaleIsAnErrorAndNotAWrongAnswer() {
    Loss loss =
        new RowLoss(
            new Rows(new double[] {1e12, 1e12}, new double[] {1}, 2), new Penalty.Logistic());
    assertThatThrownBy(() -> new NewtonSolver(loss, 1e-3).maximize(new double[2], new double[2]))
        .hasMessageContaining("standardize");
  }
}

package org.fenchel.agents.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.agents.internal.linalg.Spectrum;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.agents.internal.problem.ScalarLoss;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewtonSolverTest {
  @Property(tries = 400, seed = "1")
  void theGradientVanishesAtEveryScale(@ForAll long seed) {
    Random random = new Random(seed);
    boolean wide = random.nextInt(4) == 0;
    int dimension = (wide ? 40 : 1) + random.nextInt(8);
    int count = random.nextInt(20);
    double scale = Math.pow(10, random.nextDouble(-3, wide ? 2 : 3));
    double l2 = Math.pow(10, random.nextDouble(-3, 1));
    double[] features =
        DoubleStream.generate(() -> scale * random.nextGaussian())
            .limit((long) count * dimension)
            .toArray();
    double[] labels =
        DoubleStream.generate(() -> random.nextBoolean() ? 1 : -1).limit(count).toArray();
    Loss loss = new RowLoss(new DenseRows(features, labels, dimension), new ScalarLoss.Logistic());
    LocalSolver solver = new NewtonSolver(new LocalObjective(loss, l2, 0, List.of()));
    double[] x = new double[dimension];
    double[] w = new double[dimension];
    for (int solve = 0; solve < 12; solve++) {
      // Small changes of w reuse the factors, and large ones must not.
      double size = scale * Math.pow(10, random.nextDouble(-12, 2));
      Vectors.addScaled(
          w, size, DoubleStream.generate(random::nextGaussian).limit(dimension).toArray());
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
    ScalarLoss logistic = new ScalarLoss.Logistic();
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
            new DenseRows(new double[] {1e12, 1e12}, new double[] {1}, 2),
            new ScalarLoss.Logistic());
    assertThatThrownBy(
            () ->
                new NewtonSolver(new LocalObjective(loss, 1e-3, 0, List.of()))
                    .maximize(new double[2], new double[2]))
        .hasMessageContaining("standardize");
  }

  @Property(tries = 200, seed = "2")
  void aSharedLogarithmGivesTheSumOfTheRowsValues(@ForAll long seed) {
    Random random = new Random(seed);
    double center = random.nextDouble(-60, 60);
    double[] margins = random.doubles(random.nextInt(1, 50), center - 5, center + 5).toArray();
    Rows rows =
        new DenseRows(margins, DoubleStream.generate(() -> 1).limit(margins.length).toArray(), 1);
    ScalarLoss logistic = new ScalarLoss.Logistic();
    assertThat(logistic.total(rows, new double[] {1}))
        .isCloseTo(
            Arrays.stream(margins).map(z -> logistic.value(z, 1)).sum(), withinPercentage(2e-13));
  }

  @Test
  void aLargeSparseProblemIsSolvedWithoutAnyFactorization() {
    Random random = new Random(1);
    int dimension = 30_000;
    SparseRows.Builder rows = new SparseRows.Builder();
    for (int row = 0; row < 5000; row++) {
      random
          .ints(20, 0, dimension)
          .distinct()
          .sorted()
          .forEach(column -> rows.add(column, random.nextGaussian()));
      rows.endRow(random.nextBoolean() ? 1 : -1);
    }
    Loss loss = new RowLoss(rows.build(dimension), new ScalarLoss.Logistic());
    double[] x = new double[dimension];
    LocalSolver.of(new LocalObjective(loss, 1, 0, List.of())).maximize(new double[dimension], x);
    double[] gradient = x.clone();
    loss.addGradient(x, gradient);
    assertThat(Vectors.largest(gradient)).isLessThan(1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 2500})
  void oneHugeColumnDoesNotDefeatAWideSolve(int dimension) {
    Random random = new Random(1);
    double[] features =
        IntStream.range(0, 6 * dimension)
            .mapToDouble(at -> random.nextGaussian() * (at % dimension == 0 ? 5e4 : 1))
            .toArray();
    Loss loss =
        new RowLoss(
            new DenseRows(features, new double[] {1, -1, 1, -1, 1, -1}, dimension),
            new ScalarLoss.Logistic());
    double[] x = new double[dimension];
    LocalSolver.of(new LocalObjective(loss, 0.04, 0, List.of())).maximize(new double[dimension], x);
    double[] gradient = new double[dimension];
    Vectors.addScaled(gradient, 0.04, x);
    loss.addGradient(x, gradient);
    assertThat(Vectors.largest(gradient)).isLessThan(1e-11);
  }

  @Test
  void theEstimatedSmoothnessOfLargeDataIsNearTheExactOne() {
    Random random = new Random(1);
    Rows rows =
        new DenseRows(
            DoubleStream.generate(random::nextGaussian).limit(210 * 220).toArray(),
            new double[210],
            220);
    assertThat(Spectrum.largestOfProducts(rows))
        .isCloseTo(Spectrum.of(rows.rowProducts(), 210)[209], withinPercentage(3));
  }
}

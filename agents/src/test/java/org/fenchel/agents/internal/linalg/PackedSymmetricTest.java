package org.fenchel.agents.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class PackedSymmetricTest {
  @Property(tries = 100, seed = "1")
  void theFactorsSolveAndInvertAsEjmlDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int order) {
    Random random = new Random(seed);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(order, random);
    double[] factors = packed(matrix);
    assertThat(PackedSymmetric.factor(factors, order)).isTrue();

    double[] x = random.doubles(order).toArray();
    DMatrixRMaj expected = new DMatrixRMaj(order, 1);
    CommonOps_DDRM.solve(matrix, new DMatrixRMaj(x), expected);
    PackedSymmetric.solve(factors, x);
    assertThat(x).containsExactly(expected.data, within(1e-10));

    CommonOps_DDRM.invert(matrix);
    assertThat(PackedSymmetric.invert(factors, order))
        .containsExactly(packed(matrix), within(1e-10));
  }

  @Test
  void aMatrixThatIsSingularIndefiniteOrNotANumberIsRefused() {
    assertThat(PackedSymmetric.factor(new double[] {0.1, 0.3, 0.9}, 2)).isFalse();
    assertThat(PackedSymmetric.factor(new double[] {1, 2, 1}, 2)).isFalse();
    assertThat(PackedSymmetric.factor(new double[] {1, Double.NaN, 1}, 2)).isFalse();
  }

  private static double[] packed(DMatrixRMaj matrix) {
    return IntStream.range(0, matrix.numRows)
        .boxed()
        .flatMapToDouble(i -> IntStream.rangeClosed(0, i).mapToDouble(j -> matrix.get(i, j)))
        .toArray();
  }
}

package org.fenchel.agents.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class KernelsTest {
  @Property(tries = 300, seed = "1")
  void vectorsGiveTheBitsOfScalars(@ForAll long seed) {
    Optional<Kernels> vectors = KernelChoice.vectors();
    assumeTrue(vectors.isPresent(), "this processor has no 256-bit vectors");
    assertThat(results(vectors.get(), seed)).containsExactly(results(new ScalarKernels(), seed));
  }

  @Test
  void aProcessorWithAvxGetsTheVectorKernels() {
    assumeTrue(System.getProperty("os.arch").equals("amd64"));
    String avx =
        java.lang.management.ManagementFactory.getPlatformMXBean(
                com.sun.management.HotSpotDiagnosticMXBean.class)
            .getVMOption("UseAVX")
            .getValue();
    assertThat(KernelChoice.vectors().isPresent()).isEqualTo(Integer.parseInt(avx) >= 1);
  }

  private static double[] results(Kernels kernels, long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(70);
    double[] a = random.doubles(1000, -1, 1).toArray();
    double[] y = random.doubles(n).toArray();
    double[] four = new double[16];
    double[] strip = new double[4 * 16];
    kernels.dots(a, 3, 101, a, 500, n, four);
    kernels.addRows(y, a, 5, 99, four);
    kernels.addScaled(y, 0, kernels.dot(a, 1, y, 0, n), a, 7, n);
    kernels.tile(a, 16, n / 2, 4, 8, strip);
    return Stream.of(Arrays.copyOf(four, 4), y, strip).flatMapToDouble(Arrays::stream).toArray();
  }

  @Property(tries = 40, seed = "2")
  void theBlockedProductsOfRowsAreEjmls(@ForAll long seed) {
    Random random = new Random(seed);
    int order = random.nextInt(1, 90);
    int count = random.nextInt(1, 1500);
    DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(count, order, -1, 1, random);
    Rows rows = new DenseRows(matrix.data, new double[count], order);
    DMatrixRMaj expected = CommonOps_DDRM.multTransA(matrix, matrix, null);
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(order, 1, random);

    double[] throughRows = new double[order];
    rows.addRows(0, count, x.data, (row, product) -> product, throughRows);
    double[] throughMatrix = new double[order];
    PackedSymmetric.addProduct(rows.columnProducts(), x.data, throughMatrix);

    double[] product = CommonOps_DDRM.mult(expected, x, null).data;
    assertThat(throughRows).containsExactly(product, within(1e-10));
    assertThat(throughMatrix).containsExactly(product, within(1e-10));
  }
}

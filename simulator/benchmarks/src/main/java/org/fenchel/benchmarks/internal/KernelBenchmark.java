package org.fenchel.benchmarks.internal;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import java.util.Locale;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.KernelChoice;
import org.fenchel.agents.internal.linalg.PackedSymmetric;

/** One agent's dense work on one thread, by Fenchel's kernels and by two libraries. */
final class KernelBenchmark {
  private KernelBenchmark() {}

  static void run() {
    // This also loads the module in which netlib looks for its vector kernels.
    if (KernelChoice.vectors().isEmpty()) {
      throw new IllegalStateException("this JVM or processor lacks the vector kernels");
    }
    KernelChoice.expectMuchWork();
    System.out.println("Microseconds, as the best of many: a gradient's two products, and AᵀA.");
    measure(2000, 101);
    measure(1000, 301);
  }

  private static void measure(int count, int order) {
    Random random = new Random(1);
    double[] a = random.doubles((long) count * order).toArray();
    double[] x = random.doubles(order).toArray();
    double[] z = random.doubles(count).toArray();
    double[] g = new double[order];
    DenseRows rows = new DenseRows(a, z, order);
    double[] packed = new double[PackedSymmetric.length(order)];
    report(
        "Fenchel",
        rows,
        () -> rows.addRows(0, count, x, (row, product) -> product, g),
        () -> rows.addOuters(0, count, z, packed));

    BLAS blas = JavaBLAS.getInstance();
    DMatrixRMaj square = new DMatrixRMaj(order, order);

    report(
        "netlib",
        rows,
        () -> {
          blas.dgemv("T", order, count, 1, a, order, x, 1, 0, z, 1);
          blas.dgemv("N", order, count, 1, a, order, z, 1, 0, g, 1);
        },
        () ->
            blas.dgemm(
                "N", "T", order, order, count, 1, a, order, a, order, 0, square.data, order));
    report(
        "netlib dsyrk",
        rows,
        () -> {},
        () -> blas.dsyrk("U", "N", order, count, 1, a, order, 0, square.data, order));

    DMatrixRMaj matrix = DMatrixRMaj.wrap(count, order, a);
    report(
        "EJML",
        rows,
        () -> {
          CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(order, 1, x), DMatrixRMaj.wrap(count, 1, z));
          CommonOps_DDRM.multTransA(
              matrix, DMatrixRMaj.wrap(count, 1, z), DMatrixRMaj.wrap(order, 1, g));
        },
        () -> CommonOps_DDRM.multInner(matrix, square));
  }

  private static void report(String name, DenseRows rows, Runnable gradient, Runnable products) {
    System.out.printf(
        Locale.ROOT,
        "  %d x %d %-12s %6.0f %8.0f%n",
        rows.count(),
        rows.dimension(),
        name,
        1e6 * Trial.shortest(8000, gradient),
        1e6 * Trial.shortest(60, products));
  }
}

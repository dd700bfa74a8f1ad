package org.fenchel.benchmarks.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.KernelChoice;
import org.fenchel.agents.internal.linalg.Kernels;
import org.fenchel.agents.internal.linalg.ScalarKernels;

/**
 * What all cores together reach with the best kernels: on data past every cache, and on data within
 * the first.
 */
record MachineLimits(double bytesPerSecond, double flops) {
  private static final int STREAMED = 1 << 24;
  private static final int DEPTH = 256;
  private static final int TILES = 20_000;

  static MachineLimits measure() {
    Kernels kernels = KernelChoice.vectors().orElseGet(ScalarKernels::new);
    int cores = Runtime.getRuntime().availableProcessors();
    double[][] data = new double[cores][STREAMED];
    Arrays.stream(data).forEach(own -> Arrays.fill(own, 1));
    double streaming =
        shortest(
            cores,
            core -> {
              double[] products = new double[16];
              for (int at = 0; at < STREAMED / 4; at += 256) {
                kernels.dots(data[core], at, STREAMED / 4, data[core], 0, 256, products);
              }
            });
    double multiplying =
        shortest(
            cores,
            core -> {
              double[] strip = new double[Kernels.LANES * Kernels.TILE];
              for (int count = 0; count < TILES; count++) {
                kernels.tile(data[core], Kernels.TILE, DEPTH, 0, 0, strip);
              }
            });
    return new MachineLimits(
        8.0 * STREAMED * cores / streaming,
        2.0 * Kernels.LANES * Kernels.TILE * DEPTH * TILES * cores / multiplying);
  }

  private static double shortest(int cores, IntConsumer work) {
    return Trial.shortest(40, () -> IntStream.range(0, cores).parallel().forEach(work));
  }
}

package org.fenchel.simulator.internal.setup;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.simulator.internal.scenario.DataSpec;

/** Seeded data for scenarios without a data file. */
final class GeneratedData {
  /** The standard deviation of an outlier's error. */
  private static final double OUTLIER_SIZE = 20;

  private final DataSpec.Generated spec;
  private final boolean intercept;
  private final int agents;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final DenseRows rows;

  GeneratedData(
      DataSpec.Generated spec, boolean intercept, int agents, UniformRandomProvider random) {
    this.spec = spec;
    this.intercept = intercept;
    this.agents = agents;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    int count = agents * spec.samplesPerAgent();
    rows = new DenseRows(new double[count * spec.dimension()], new double[count], spec.dimension());
  }

  /** Section V of Wu and Lu: half of each agent's labels are +1, and features are N(label, 0.5). */
  PartitionedRows labelled() {
    int each = spec.samplesPerAgent();
    for (int row = 0; row < rows.count(); row++) {
      // Agents take turns with the odd row, so that neither label prevails.
      rows.targets()[row] = row % each < (each + row / each % 2) / 2 ? 1 : -1;
      drawFeatures(row, rows.target(row), Math.sqrt(0.5));
    }
    return partitioned();
  }

  /** y = aᵀx + noise, where the features and the planted x are standard normal. */
  PartitionedRows planted() {
    double[] truth = normal.samples(spec.dimension()).toArray();
    for (int row = 0; row < rows.count(); row++) {
      drawFeatures(row, 0, 1);
      double deviation = random.nextDouble() < spec.outliers() ? OUTLIER_SIZE : spec.noise();
      rows.targets()[row] = rows.dot(row, truth) + deviation * normal.sample();
    }
    return partitioned();
  }

  private void drawFeatures(int row, double mean, double deviation) {
    int dimension = spec.dimension();
    for (int c = 0; c < dimension; c++) {
      rows.features()[row * dimension + c] =
          intercept && c == dimension - 1 ? 1 : mean + deviation * normal.sample();
    }
  }

  private PartitionedRows partitioned() {
    return new PartitionedRows(
        rows, IntStream.generate(spec::samplesPerAgent).limit(agents).toArray());
  }
}

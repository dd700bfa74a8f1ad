package org.fenchel.simulator.internal.setup;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fenchel.agents.internal.problem.Rows;
import org.fenchel.simulator.internal.scenario.DataSpec;

/** Seeded data for scenarios without a data file. */
final class GeneratedData {
  private GeneratedData() {}

  /** Section V of Wu and Lu: half of each agent's labels are +1, and features are N(label, 0.5). */
  static Shares labelled(
      DataSpec.Generated size, boolean intercept, int agents, UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    int each = size.samplesPerAgent();
    int dimension = size.dimension();
    double[] features = new double[agents * each * dimension];
    double[] labels = new double[agents * each];
    for (int row = 0; row < labels.length; row++) {
      // Agents take turns with the odd row, so that neither label prevails.
      labels[row] = row % each < (each + row / each % 2) / 2 ? 1 : -1;
      for (int c = 0; c < dimension; c++) {
        features[row * dimension + c] =
            intercept && c == dimension - 1 ? 1 : labels[row] + Math.sqrt(0.5) * normal.sample();
      }
    }
    return new Shares(
        new Rows(features, labels, dimension),
        IntStream.generate(() -> each).limit(agents).toArray());
  }
}

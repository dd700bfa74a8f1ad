package org.fenchel.agents.internal.problem;

import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fenchel.agents.internal.linalg.DenseRows;

/**
 * Draws rows around a model. With labels, as in Section V of Wu and Lu, half of each agent's are
 * +1, and features are N(label · model, 0.5). Otherwise they are standard normal, and y = aᵀmodel +
 * noise.
 *
 * @param dimension counts the intercept
 * @param outliers the share of rows with a large error
 */
public record RowGenerator(
    int dimension,
    int samplesPerAgent,
    boolean intercept,
    boolean labelled,
    double noise,
    double outliers) {
  /** The standard deviation of an outlier's error. */
  private static final double OUTLIER_SIZE = 20;

  public double[] firstModel(UniformRandomProvider random) {
    return (labelled
            ? DoubleStream.generate(() -> 1).limit(dimension)
            : ZigguratSampler.NormalizedGaussian.of(random).samples(dimension))
        .toArray();
  }

  /** The rows of consecutive agents. */
  public DenseRows draw(int firstAgent, int agents, double[] model, UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    int count = agents * samplesPerAgent;
    DenseRows rows = new DenseRows(new double[count * dimension], new double[count], dimension);
    for (int row = 0; row < count; row++) {
      // Agents take turns with the odd row, so that neither label prevails.
      int positives = (samplesPerAgent + (firstAgent + row / samplesPerAgent) % 2) / 2;
      int label = row % samplesPerAgent < positives ? 1 : -1;
      for (int c = 0; c < dimension; c++) {
        rows.features()[row * dimension + c] =
            intercept && c == dimension - 1
                ? 1
                : labelled ? label * model[c] + Math.sqrt(0.5) * normal.sample() : normal.sample();
      }
      rows.targets()[row] =
          labelled
              ? label
              : rows.dot(row, model)
                  + (random.nextDouble() < outliers ? OUTLIER_SIZE : noise) * normal.sample();
    }
    return rows;
  }
}

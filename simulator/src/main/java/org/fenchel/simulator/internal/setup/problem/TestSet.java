package org.fenchel.simulator.internal.setup.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Target;

/** Rows that no agent holds, on which a model is scored. Totals are all that is asked of them. */
public interface TestSet {
  int ROWS = 0;
  int LOSS = 1;

  /** Of the right guesses for classes, and otherwise of the squared errors. */
  int FIT = 2;

  Target target();

  /** One for each model. */
  double[] totals(int which, List<double[]> models);

  private double total(int which, double[] x) {
    return totals(which, List.of(x))[0];
  }

  /** For each model, the mean over the rows, without regularizers. */
  default DoubleStream losses(List<double[]> models) {
    double rows = total(ROWS, new double[0]);
    return DoubleStream.of(totals(LOSS, models)).map(sum -> sum / rows);
  }

  /**
   * NaN for a model that has exploded, which would otherwise pass for one that always guesses the
   * same.
   */
  default DoubleStream accuracies(List<double[]> models) {
    double rows = total(ROWS, new double[0]);
    double[] right = totals(FIT, models);
    return IntStream.range(0, right.length)
        .mapToDouble(
            k ->
                Arrays.stream(models.get(k)).allMatch(Double::isFinite)
                    ? right[k] / rows
                    : Double.NaN);
  }

  /** Those that suit the target, by name. */
  default Map<String, Number> scores(double[] x) {
    Map<String, Number> scores = new LinkedHashMap<>();
    scores.put("rows", (int) total(ROWS, x));
    scores.put("loss", losses(List.of(x)).sum());
    if (target().isClass()) {
      scores.put("accuracy", accuracies(List.of(x)).sum());
    } else {
      scores.put("rmse", Math.sqrt(total(FIT, x) / total(ROWS, x)));
    }
    return scores;
  }
}

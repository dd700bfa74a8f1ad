package org.fenchel.simulator.internal.scenario;

import java.util.List;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.PackedSymmetric;
import org.fenchel.agents.internal.problem.QuadraticLoss;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.hocon.Fields;
import org.fenchel.simulator.internal.scenario.hocon.Setting;

/** Reads {@code problem.terms}: one matrix and one vector for each agent. */
final class QuadraticTerms {
  private static final String EXAMPLE = "{ quadratic = [[2, 0], [0, 1]], linear = [1, -1] }";

  private QuadraticTerms() {}

  static List<QuadraticLoss> read(Setting terms) {
    List<Fields> entries =
        terms.entries().stream()
            .map(entry -> new Fields(entry, EXAMPLE).allowing("quadratic", "linear"))
            .toList();
    if (entries.size() < 2) {
      throw terms.expected("a term for each of at least 2 agents, like " + EXAMPLE);
    }
    int dimension =
        entries.stream()
            .flatMap(
                term ->
                    Stream.of("quadratic", "linear").flatMap(name -> term.optional(name).stream()))
            .filter(Setting::isList)
            .mapToInt(list -> list.entries().size())
            .findFirst()
            .orElse(1);
    if (dimension == 0 || dimension > Limits.DIMENSION) {
      throw terms.expected("from 1 to " + Words.whole(Limits.DIMENSION) + " dimensions");
    }
    Limits.requireHeap(4.0 * dimension * dimension * entries.size(), "problem.terms");
    return entries.stream()
        .map(
            term ->
                new QuadraticLoss(
                    matrix(term.get("quadratic"), dimension),
                    term.optional("linear")
                        .map(linear -> VectorSpec.read(linear).ofLength(dimension))
                        .orElse(new double[dimension])))
        .toList();
  }

  /** A lone number stands for that multiple of the identity. */
  static double[] matrix(Setting setting, int dimension) {
    double[] packed = new double[PackedSymmetric.length(dimension)];
    if (!setting.isList()) {
      PackedSymmetric.addToDiagonal(packed, dimension, setting.number());
      return packed;
    }
    List<Setting> given = setting.entries();
    if (given.size() != dimension || (dimension > 1 && !given.stream().allMatch(Setting::isList))) {
      throw setting.expected(
          "a square matrix: "
              + dimension
              + " rows of length "
              + dimension
              + ", the dimension of x");
    }
    List<double[]> rows =
        given.stream().map(row -> VectorSpec.read(row).ofLength(dimension)).toList();
    for (int i = 0, at = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++, at++) {
        double below = rows.get(i)[j];
        double above = rows.get(j)[i];
        // A matrix computed elsewhere may be asymmetric in its last digits.
        if (Math.abs(below - above)
            > 1e-12 * (Math.abs(below) + Math.sqrt(Math.abs(rows.get(i)[i] * rows.get(j)[j])))) {
          throw setting
              .location()
              .error(
                  "the matrix is not symmetric: entry ["
                      + i
                      + "]["
                      + j
                      + "] is "
                      + below
                      + ", but ["
                      + j
                      + "]["
                      + i
                      + "] is "
                      + above);
        }
        packed[at] = (below + above) / 2;
      }
    }
    return packed;
  }
}

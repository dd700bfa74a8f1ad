package org.fenchel.agents.internal.problem;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.DenseHessian;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * Stands for the sum of some agents' losses whose rows are on other machines. Each value takes a
 * question to those, so the usual solvers and bounds work without a row.
 *
 * @param agents in ascending order
 */
public record SummedLoss(Source source, int[] agents) implements Loss {
  /** The most dimensions in which Hessians are summed. */
  public static final int MOST_DIMENSIONS = 1000;

  /** The machines that hold the rows. */
  public interface Source {
    /** A loss of the same type and dimension, without rows. */
    Loss blank();

    int rowCount(int agent);

    double work(int agent);

    double smoothness(int agent);

    double[] sum(int[] agents, Term term, double[] x, double radius);

    double reach(int[] agents, double[] step);
  }

  /** What can be summed. */
  public enum Term {
    VALUE,
    MAGNITUDE,
    BOUND_ON_BALL,
    GRADIENT,

    /** The gradient, and then the packed Hessian. */
    DERIVATIVES;

    public ExactSums sum(Stream<Loss> losses, double[] x, double radius) {
      int length = this == DERIVATIVES || this == GRADIENT ? x.length : 1;
      DenseHessian hessian = new DenseHessian(this == DERIVATIVES ? x.length : 0);
      ExactSums sums = new ExactSums(length + hessian.packed().length);
      losses.forEach(
          loss -> {
            double[] own = new double[length];
            hessian.reset(0);
            switch (this) {
              case VALUE -> own[0] = loss.value(x);
              case MAGNITUDE -> own[0] = loss.magnitude(x);
              case BOUND_ON_BALL -> own[0] = loss.boundOnBall(x, radius);
              case GRADIENT -> loss.addGradient(x, own);
              case DERIVATIVES -> loss.addDerivatives(x, own, hessian);
            }
            sums.add(0, own, 0, length);
            sums.add(length, hessian.packed(), 0, hessian.packed().length);
          });
      return sums;
    }
  }

  @Override
  public int dimension() {
    return source.blank().dimension();
  }

  @Override
  public int rowCount() {
    return (int)
        Math.min(Integer.MAX_VALUE, IntStream.of(agents).mapToLong(source::rowCount).sum());
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.of(Feature.ON_WORKERS);
    features.addAll(source.blank().features());
    return features;
  }

  @Override
  public Loss join(List<Loss> all) {
    return new SummedLoss(
        source,
        all.stream().flatMapToInt(each -> IntStream.of(((SummedLoss) each).agents)).toArray());
  }

  @Override
  public double value(double[] x) {
    return source.sum(agents, Term.VALUE, x, 0)[0];
  }

  @Override
  public void addGradient(double[] x, double[] gradient) {
    Vectors.addScaled(gradient, 1, source.sum(agents, Term.GRADIENT, x, 0));
  }

  @Override
  public void addDerivatives(double[] x, double[] gradient, Hessian hessian) {
    double[] both = source.sum(agents, Term.DERIVATIVES, x, 0);
    Vectors.addScaled(gradient, 1, Arrays.copyOf(both, x.length));
    Vectors.addScaled(hessian.packed(), 1, Arrays.copyOfRange(both, x.length, both.length));
  }

  @Override
  public double reach(double[] step) {
    return isQuadratic() ? 0 : source.reach(agents, step);
  }

  @Override
  public boolean isSmooth() {
    return source.blank().isSmooth();
  }

  @Override
  public boolean isQuadratic() {
    return source.blank().isQuadratic();
  }

  /** Only a lower bound. Each objective comes with its true θ. */
  @Override
  public double convexity() {
    return 0;
  }

  @Override
  public double smoothness() {
    return IntStream.of(agents).mapToDouble(source::smoothness).sum();
  }

  @Override
  public double boundOnBall(double[] center, double radius) {
    return source.sum(agents, Term.BOUND_ON_BALL, center, radius)[0];
  }

  @Override
  public double magnitude(double[] x) {
    return source.sum(agents, Term.MAGNITUDE, x, 0)[0];
  }

  @Override
  public double work() {
    return IntStream.of(agents).mapToDouble(source::work).sum();
  }
}

package org.fenchel.simulator.internal.worker;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.RowGenerator;
import org.fenchel.agents.internal.problem.SummedLoss;
import org.fenchel.simulator.internal.cli.console.Facts;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.setup.problem.HeldRows;
import org.fenchel.topology.internal.graph.ComputedList;
import org.fenchel.topology.internal.random.Streams;

/** The rows of the agents on this worker, which come from its own files or are generated here. */
final class RowStore implements HeldRows {
  /** The values that are drawn at once. */
  private static final int DRAWN = 1 << 16;

  /** In ascending order, like the losses. */
  private int[] agents = {};

  private List<Loss> losses = List.of();
  private boolean own;

  void hold(SortedMap<Integer, Loss> byAgent) {
    own = true;
    agents = byAgent.keySet().stream().mapToInt(agent -> agent).toArray();
    losses = List.copyOf(byAgent.values());
  }

  /** Whether they come from its files. */
  boolean areOwn() {
    return own;
  }

  Loss of(int agent) {
    return losses.get(Arrays.binarySearch(agents, agent));
  }

  @Override
  public void generate(RowGenerator generator, long seed, LossType loss, int[] wanted) {
    own = false;
    losses = List.of();
    int samples = generator.samplesPerAgent();
    int dimension = generator.dimension();
    Limits.requireCells(
        (long) wanted.length * samples, dimension, "the generated data of one worker");
    DenseRows rows =
        new DenseRows(
            new double[wanted.length * samples * dimension],
            new double[wanted.length * samples],
            dimension);
    UniformRandomProvider random = new Streams(seed).of("data");
    double[] model = generator.firstModel(random);
    // All rows come from one stream, so those of other agents are drawn too, and dropped.
    int step = Math.max(1, DRAWN / samples / dimension);
    for (int first = 0, place = 0; place < wanted.length; first += step) {
      DenseRows drawn = generator.draw(first, step, model, random);
      for (; place < wanted.length && wanted[place] < first + step; place++) {
        int row = (wanted[place] - first) * samples;
        System.arraycopy(
            drawn.features(),
            row * dimension,
            rows.features(),
            place * samples * dimension,
            samples * dimension);
        System.arraycopy(drawn.targets(), row, rows.targets(), place * samples, samples);
      }
    }
    agents = wanted;
    losses =
        new ComputedList<>(
            wanted.length, place -> loss.of(wanted[place], rows.slice(place * samples, samples)));
  }

  @Override
  public Facts facts(double l2, Intercepts free) {
    return new Facts(
        losses.stream().mapToInt(Loss::rowCount).toArray(),
        each(loss -> new LocalObjective(loss, l2, 0, List.of(), free).convexity()),
        each(Loss::work));
  }

  @Override
  public double[] smoothness() {
    return each(Loss::smoothness);
  }

  private double[] each(ToDoubleFunction<Loss> figure) {
    return losses.parallelStream().mapToDouble(figure).toArray();
  }

  private int[] placesOf(int[] wanted) {
    return wanted.length == 0
        ? IntStream.range(0, agents.length).toArray()
        : IntStream.of(wanted)
            .map(agent -> Arrays.binarySearch(agents, agent))
            .filter(place -> place >= 0)
            .toArray();
  }

  @Override
  public double[][] sum(int[] wanted, SummedLoss.Term term, double[] x, double radius) {
    int[] places = placesOf(wanted);
    int parts = Math.max(1, Math.min(places.length, Runtime.getRuntime().availableProcessors()));
    return ExactSums.of(
            IntStream.range(0, parts)
                .parallel()
                .mapToObj(
                    part ->
                        term.sum(
                                Arrays.stream(
                                        places,
                                        (int) ((long) places.length * part / parts),
                                        (int) (places.length * (part + 1L) / parts))
                                    .mapToObj(losses::get),
                                x,
                                radius)
                            .layers())
                .toList())
        .layers();
  }

  @Override
  public double reach(int[] wanted, double[] step) {
    double reach =
        IntStream.of(placesOf(wanted))
            .parallel()
            .mapToDouble(place -> losses.get(place).reach(step))
            .max()
            .orElse(0);
    return reach == 0 ? 0 : Math.scalb(2.0, Math.getExponent(reach));
  }
}

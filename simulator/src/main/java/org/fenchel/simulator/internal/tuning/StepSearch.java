package org.fenchel.simulator.internal.tuning;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.setup.Experiment;

/**
 * Finds the step that needs the fewest rounds, or else leaves the least error. The trials' length
 * doubles, and at each length the search moves along a grid of factor 2 until both neighbours are
 * worse. Finer grids follow at the end. No result depends on timing.
 */
public final class StepSearch {
  /** The longest trial, for runs that leave stop.rounds open. */
  private static final int MOST_ROUNDS = 100_000;

  private static final int FIRST_ROUNDS = 32;

  /** Places on the grid from one step to its double. */
  private static final int OCTAVE = 4;

  private static final int FARTHEST = 40 * OCTAVE;

  /** The share of the error above which twice the rounds have gained nothing. */
  private static final double STAGNANT = 0.8;

  private final Experiment experiment;
  private final BooleanSupplier interrupted;
  private final NavigableMap<Integer, Trial> trials = new TreeMap<>();
  private int best;
  private int horizon;

  private StepSearch(Experiment experiment, BooleanSupplier interrupted) {
    this.experiment = experiment;
    this.interrupted = interrupted;
  }

  /** Empty if it was interrupted. The trials run on the caller's fork-join pool. */
  public static Optional<Tuning> run(Experiment experiment, BooleanSupplier interrupted) {
    return Optional.of(new StepSearch(experiment, interrupted).search())
        .filter(any -> !interrupted.getAsBoolean());
  }

  private Tuning search() {
    MonitorSpec rules = experiment.scenario().monitor();
    int last = Math.min(rules.rounds(), withRow(MOST_ROUNDS));
    double before = Double.POSITIVE_INFINITY;
    long length = Math.max(FIRST_ROUNDS, 2L * experiment.topology().schedule().window());
    do {
      horizon = Math.min(last, withRow(length));
      length = 2L * horizon;
      climb(OCTAVE);
      // Steps that are too large can circle for ever, each as badly as the next.
      if (result(best).error() > STAGNANT * before
          && moveToBest(List.of(best - 2 * OCTAVE, best - 4 * OCTAVE))) {
        climb(OCTAVE);
      }
      before = result(best).error();
    } while (horizon < last
        && result(best).status() == Status.INTERRUPTED
        && !interrupted.getAsBoolean());
    if (result(best).status() != Status.CONVERGED) {
      lookFarther();
    }
    for (int distance = OCTAVE / 2; distance > 0; distance /= 2) {
      moveToBest(List.of(best - distance, best + distance));
    }
    boolean foundNone = result(best).isBroken();
    return new Tuning(
        result(foundNone ? 0 : best).step(),
        trials.values().stream().map(Trial::result).toList(),
        foundNone);
  }

  /**
   * The error may have a second, deeper dip, as where a large step that shrinks overshoots at
   * first. Far steps get a short trial, and the best of them a whole one.
   */
  private void lookFarther() {
    int shortly = Math.min(horizon, withRow(horizon / 4));
    List<Integer> far =
        IntStream.of(-6, -3, 3, 5, 7, 9)
            .mapToObj(octaves -> best + octaves * OCTAVE)
            .filter(place -> Math.abs(place) <= FARTHEST && !trials.containsKey(place))
            .toList();
    trialsAt(far).parallelStream().forEach(trial -> trial.advanceTo(shortly, interrupted));
    if (moveToBest(
        far.stream().min(Comparator.comparing(this::result, TrialResult.BEST_FIRST)).stream()
            .toList())) {
      climb(OCTAVE);
    }
  }

  private List<Trial> trialsAt(List<Integer> places) {
    return places.stream()
        .map(place -> trials.computeIfAbsent(place, at -> new Trial(experiment, stepAt(at))))
        .toList();
  }

  /** The first round from this one on that has a row. */
  private int withRow(long round) {
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            round + Math.floorMod(-round, experiment.scenario().monitor().every()));
  }

  private void climb(int distance) {
    boolean moved = true;
    while (moved) {
      moved = moveToBest(List.of(best - distance, best + distance));
    }
  }

  /** Tries these places beside the best so far, and returns whether one beats it. */
  private boolean moveToBest(List<Integer> others) {
    List<Integer> places =
        Stream.concat(Stream.of(best), others.stream())
            .filter(place -> Math.abs(place) <= FARTHEST)
            .toList();
    List<Trial> contenders = trialsAt(places);
    // The leader goes first, since no rival needs more rounds than it took to converge.
    contenders.get(0).advanceTo(horizon, interrupted);
    int enough = result(best).status() == Status.CONVERGED ? result(best).rounds() : horizon;
    contenders.parallelStream().forEach(trial -> trial.advanceTo(enough, interrupted));
    int leader = best;
    for (int place : places) {
      if (!interrupted.getAsBoolean()
          && TrialResult.BEST_FIRST.compare(result(place), result(best)) < 0) {
        best = place;
      }
    }
    return best != leader;
  }

  private TrialResult result(int place) {
    return requireNonNull(trials.get(place)).result();
  }

  /** Three digits are easy to quote, and are the same on every machine. */
  private double stepAt(int place) {
    double step =
        experiment.method().steps().largest() * StrictMath.pow(2, (double) place / OCTAVE);
    return Double.isFinite(step) ? new BigDecimal(step, new MathContext(3)).doubleValue() : step;
  }
}

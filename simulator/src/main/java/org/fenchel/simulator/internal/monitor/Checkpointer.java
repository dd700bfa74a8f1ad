package org.fenchel.simulator.internal.monitor;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.agents.internal.state.StateRecording;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.network.Traffic;
import org.jspecify.annotations.Nullable;

/** Holds on to the newest state that a run could resume from, and stores it when that is due. */
public final class Checkpointer {
  private final Checkpoint.Store store;
  private final long interval;
  private final double earlierSeconds;
  private boolean unstored;
  private long storedAt = System.nanoTime();

  /** It takes the round that the run has reached. */
  private @Nullable IntFunction<Checkpoint> newest;

  /** {@code earlierSeconds} is the time that the rounds took before this process resumed them. */
  public Checkpointer(Checkpoint.Store store, Duration interval, double earlierSeconds) {
    this.store = store;
    this.interval = interval.toNanos();
    this.earlierSeconds = earlierSeconds;
  }

  /**
   * Must be called before the state is evaluated. Without {@code agents}, the workers have them.
   */
  void offer(
      Snapshot state,
      Optional<SavedAgents> agents,
      Optional<Checkpoint.Clock> clock,
      RoundEvaluator evaluator) {
    if (evaluator.holdsOnUnloggedBound()) {
      // The earlier state stays, from which a resumed run finds the start of the hold again.
      return;
    }
    Optional<Supplier<Memory>> memory = evaluator.remember(state, agents);
    if (memory.isEmpty()) {
      return;
    }
    long now = System.nanoTime();
    double seconds = earlierSeconds + (now - evaluator.firstStateAt().orElse(now)) / 1e9;
    int round = state.round();
    Traffic traffic = state.traffic();
    List<RowSink.Mark> marks = evaluator.marks();
    double[] own = StateRecording.record(evaluator);
    newest =
        reached ->
            new Checkpoint(
                round,
                Math.max(round, reached),
                marks,
                traffic,
                seconds,
                own,
                memory.get().get(),
                evaluator.followsWindows(),
                clock);
    unstored = true;
  }

  void storeIfDue(int reached) throws IOException {
    if (unstored && System.nanoTime() - storedAt >= interval) {
      store(reached);
    }
    unstored = false;
  }

  void store(int reached) throws IOException {
    IntFunction<Checkpoint> made = newest;
    if (made != null) {
      store.save(reached, () -> made.apply(reached));
      storedAt = System.nanoTime();
    }
  }
}

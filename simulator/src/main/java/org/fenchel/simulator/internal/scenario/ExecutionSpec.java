package org.fenchel.simulator.internal.scenario;

import java.time.Duration;
import java.util.OptionalInt;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.hocon.Settings;

/**
 * The {@code execution} section.
 *
 * @param threads empty to let the run choose
 */
public record ExecutionSpec(OptionalInt threads, Duration stallTimeout) {
  private static final int MAX_THREADS = 1024;

  private enum Mode {
    ROUNDS
  }

  static ExecutionSpec read(Settings settings) {
    settings.get(Key.MODE).choice(Mode.class);
    return new ExecutionSpec(
        settings.get(Key.THREADS).unlessAuto().stream()
            .mapToInt(threads -> threads.integer(1, MAX_THREADS))
            .findFirst(),
        settings.get(Key.STALL_TIMEOUT).duration(false));
  }
}

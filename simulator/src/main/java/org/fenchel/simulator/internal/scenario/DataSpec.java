package org.fenchel.simulator.internal.scenario;

import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.hocon.Setting;
import org.fenchel.simulator.internal.hocon.Settings;
import org.fenchel.simulator.internal.input.DataFile;
import org.fenchel.simulator.internal.text.Limits;

/** The {@code problem.data} section. */
public record DataSpec(Origin origin, boolean intercept) {
  /** Where the rows come from. */
  public sealed interface Origin {}

  /** Seeded rows. The dimension counts the intercept. */
  public record Generated(int dimension, int samplesPerAgent) implements Origin {}

  /** A user's file. The partition applies unless the file names each row's owner. */
  public record FromFile(DataFile file, Partition partition) implements Origin {}

  /** How rows are dealt to agents. */
  public enum Partition {
    SHUFFLED,
    CONTIGUOUS
  }

  private enum Missing {
    REFUSE,
    DROP
  }

  static DataSpec read(Settings settings) {
    Origin origin =
        settings.peek(Key.DATA_FILE).isPresent()
            ? fromFile(settings)
            : new Generated(
                settings.get(Key.DIMENSION).integer(1, Limits.DIMENSION),
                settings.get(Key.SAMPLES_PER_AGENT).integer(1, Limits.DATA_CELLS));
    return new DataSpec(origin, settings.get(Key.INTERCEPT).flag());
  }

  private static FromFile fromFile(Settings settings) {
    DataFile file =
        new DataFile(
            settings.file(Key.DATA_FILE, Key.PROBLEM_TYPE),
            TableKeys.hints(settings, Key.DATA_HEADER, Key.DATA_DECIMAL),
            settings.optional(Key.LABEL).map(TableKeys::column),
            settings.optional(Key.POSITIVE).map(Setting::text),
            settings.get(Key.IGNORE).entries().stream().map(TableKeys::column).toList(),
            settings.optional(Key.OWNER).map(TableKeys::column),
            settings.get(Key.MISSING).choice(Missing.class) == Missing.DROP);
    return new FromFile(
        file,
        file.owner().isPresent()
            ? Partition.CONTIGUOUS
            : settings.get(Key.PARTITION).choice(Partition.class));
  }
}

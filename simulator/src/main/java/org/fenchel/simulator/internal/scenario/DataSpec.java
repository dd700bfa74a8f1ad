package org.fenchel.simulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.DataFile;
import org.fenchel.simulator.internal.input.DataFormat;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;

/** The {@code problem.data} section. */
public record DataSpec(Origin origin, boolean intercept) {
  /** Where the rows come from. */
  public sealed interface Origin {}

  /** Seeded rows. The dimension counts the intercept. Noise and outliers apply to regression. */
  public record Generated(int dimension, int samplesPerAgent, double noise, double outliers)
      implements Origin {}

  /** A user's file. The partition applies unless the file names each row's owner. */
  public record FromFile(
      DataFile file, Partition partition, double concentration, boolean standardize)
      implements Origin {}

  /** How rows are assigned to agents. */
  public enum Partition {
    SHUFFLED,
    CONTIGUOUS,
    BY_LABEL,
    DIRICHLET
  }

  private enum Missing {
    REFUSE,
    DROP
  }

  static DataSpec read(Settings settings, boolean classes) {
    Origin origin =
        settings.peek(Key.DATA_FILE).isPresent()
            ? fromFile(settings, classes)
            : new Generated(
                settings.get(Key.DIMENSION).integer(1, Limits.DIMENSION),
                settings.get(Key.SAMPLES_PER_AGENT).integer(1, Limits.DATA_CELLS),
                classes ? 0 : settings.get(Key.NOISE).nonNegative(),
                classes ? 0 : settings.get(Key.OUTLIERS).probability());
    return new DataSpec(origin, settings.get(Key.INTERCEPT).flag());
  }

  private static FromFile fromFile(Settings settings, boolean classes) {
    DataFile file =
        new DataFile(
            settings.file(Key.DATA_FILE, Key.PROBLEM_TYPE),
            TableKeys.format(settings, Key.DATA_FORMAT, DataFormat.all(), DataFormat::name),
            TableKeys.hints(settings, Key.DATA_HEADER, Key.DATA_DECIMAL),
            columns(settings),
            classes ? settings.optional(Key.POSITIVE).map(Setting::text) : Optional.empty(),
            settings.get(Key.MISSING).choice(Missing.class) == Missing.DROP);
    Partition partition =
        file.namesOwners()
            ? Partition.CONTIGUOUS
            : settings.get(Key.PARTITION).choice(Partition.class);
    double concentration =
        partition == Partition.DIRICHLET
            ? settings
                .get(Key.CONCENTRATION)
                .number(given -> given >= 1e-9 && given <= 1e9, "a number from 1e-9 to 1e9")
            : 0;
    return new FromFile(file, partition, concentration, settings.get(Key.STANDARDIZE).flag());
  }

  private static DataFile.Columns columns(Settings settings) {
    Function<Setting, List<ColumnRef>> listed =
        list -> list.entries().stream().map(TableKeys::column).toList();
    Optional<Setting> categorical = settings.optional(Key.CATEGORICAL);
    return new DataFile.Columns(
        settings.optional(Key.LABEL).map(TableKeys::column),
        Optional.of(settings.get(Key.IGNORE)).filter(list -> !list.isDefault()).map(listed),
        settings.optional(Key.OWNER).map(TableKeys::column),
        categorical.flatMap(Setting::unlessAuto).map(listed).orElse(List.of()),
        categorical.filter(given -> given.unlessAuto().isEmpty()).isPresent());
  }
}

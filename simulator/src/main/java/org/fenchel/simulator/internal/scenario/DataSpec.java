package org.fenchel.simulator.internal.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.fenchel.agents.internal.problem.RowGenerator;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.agents.internal.problem.Timeline;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.data.DataFile;
import org.fenchel.simulator.internal.input.data.DataFormat;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;

/** The {@code problem.data} section. */
public record DataSpec(Origin origin, boolean intercept, boolean freeIntercept) {
  /** Where the rows come from. */
  public sealed interface Origin {}

  /** Seeded rows. */
  public record Generated(RowGenerator generator, Optional<DriftSpec> drift) implements Origin {}

  /** The steps of the model behind seeded rows. {@code until} is empty if they never end. */
  public record DriftSpec(int every, double size, OptionalInt until) {}

  /**
   * A user's file, or the files that stay {@code onWorkers}. The partition applies unless the file
   * names each row's owner.
   *
   * @param lifetime the rounds for which a row counts, or {@link Timeline#NEVER}
   * @param testShare of the rows that are held out, or 0
   */
  public record FromFile(
      DataFile file,
      Partition partition,
      double concentration,
      boolean standardize,
      int lifetime,
      Optional<Path> testFile,
      double testShare,
      boolean onWorkers)
      implements Origin {}

  /** How rows are assigned to agents. */
  public enum Partition {
    SHUFFLED,
    CONTIGUOUS,
    BY_LABEL,
    DIRICHLET
  }

  static DataSpec read(Settings settings, Target target) {
    Setting given = settings.get(Key.INTERCEPT);
    if (!given.word().matches("(?i)free|true|false|yes|no|on|off")) {
      throw given.expected("true, false or free");
    }
    boolean intercept = given.is("free") || given.flag();
    boolean onWorkers = settings.optional(Key.ON_WORKERS).map(Setting::flag).orElse(false);
    return new DataSpec(
        onWorkers || settings.peek(Key.DATA_FILE).isPresent()
            ? fromFile(settings, target, onWorkers)
            : generated(settings, target, intercept),
        intercept,
        given.is("free"));
  }

  private static Generated generated(Settings settings, Target target, boolean intercept) {
    refuse(
        settings,
        "test rows need training rows from problem.data.file",
        Key.TEST_FILE,
        Key.TEST_SHARE);
    refuse(
        settings,
        "only rows from problem.data.file arrive and expire; generated data takes"
            + " problem.data.drift",
        Key.ARRIVAL,
        Key.LIFETIME);
    return new Generated(
        new RowGenerator(
            settings.get(Key.DIMENSION).integer(1, Limits.DIMENSION),
            settings.get(Key.SAMPLES_PER_AGENT).integer(1, Limits.DATA_CELLS),
            intercept,
            target,
            target == Target.CLASS ? settings.get(Key.CLASSES).integer(2, Limits.CLASSES) : 1,
            target == Target.NUMBER ? settings.get(Key.NOISE).nonNegative() : 0,
            target == Target.NUMBER ? settings.get(Key.OUTLIERS).probability() : 0),
        drift(settings));
  }

  private static Optional<DriftSpec> drift(Settings settings) {
    if (settings.peek(Key.DRIFT_EVERY).isEmpty()) {
      refuse(settings, "this needs " + Key.DRIFT_EVERY.path(), Key.DRIFT_SIZE, Key.DRIFT_UNTIL);
    }
    return settings
        .optional(Key.DRIFT_EVERY)
        .map(given -> given.integer(1, Limits.ROUNDS))
        .map(
            every ->
                new DriftSpec(
                    every,
                    settings
                        .get(Key.DRIFT_SIZE)
                        .number(size -> size >= 0 && size <= 1e9, "a number from 0 to 1e9"),
                    settings.optional(Key.DRIFT_UNTIL).stream()
                        .mapToInt(until -> until.integer(0, Limits.ROUNDS))
                        .findFirst()));
  }

  /** A warning would not do, since the run would show a problem that never changes. */
  private static void refuse(Settings settings, String why, Key... keys) {
    for (Key key : keys) {
      Optional<Setting> given = settings.peek(key);
      if (given.isPresent()) {
        throw given.get().location().error(why);
      }
    }
  }

  private static FromFile fromFile(Settings settings, Target target, boolean onWorkers) {
    if (onWorkers) {
      refuse(
          settings,
          "the cells of this column would have to leave their site. With problem.data.on-workers,"
              + " each file is one agent, and all its rows count",
          Key.OWNER,
          Key.ARRIVAL);
    }
    if (settings.peek(Key.TEST_FILE).isPresent()) {
      refuse(settings, "give either this or " + Key.TEST_FILE.path(), Key.TEST_SHARE);
    }
    refuse(
        settings,
        "only generated data drifts; rows from a file take problem.data.arrival",
        Key.DRIFT_EVERY,
        Key.DRIFT_SIZE,
        Key.DRIFT_UNTIL);
    if (settings.peek(Key.ARRIVAL).isEmpty()) {
      refuse(
          settings,
          "this needs problem.data.arrival, or all rows would expire at once",
          Key.LIFETIME);
    }
    DataFile file =
        new DataFile(
            onWorkers
                ? Path.of("the workers' files")
                : settings.file(Key.DATA_FILE, Key.PROBLEM_TYPE),
            TableKeys.format(settings, Key.DATA_FORMAT, DataFormat.all(), DataFormat::name),
            TableKeys.hints(settings, Key.DATA_HEADER, Key.DATA_DECIMAL),
            columns(settings),
            target == Target.SIGN
                ? settings.optional(Key.POSITIVE).map(Setting::text)
                : Optional.empty(),
            settings.get(Key.MISSING).choice(DataFile.Missing.class),
            settings.optional(Key.DROP_FIRST).map(Setting::flag).orElse(false));
    Partition partition =
        onWorkers || file.namesOwners()
            ? Partition.CONTIGUOUS
            : settings.get(Key.PARTITION).choice(Partition.class);
    double concentration =
        partition == Partition.DIRICHLET
            ? settings
                .get(Key.CONCENTRATION)
                .number(given -> given >= 1e-9 && given <= 1e9, "a number from 1e-9 to 1e9")
            : 0;
    return new FromFile(
        file,
        partition,
        concentration,
        settings.get(Key.STANDARDIZE).flag(),
        settings
            .optional(Key.LIFETIME)
            .map(rounds -> rounds.integer(1, Limits.ROUNDS))
            .orElse(Timeline.NEVER),
        settings.peek(Key.TEST_FILE).map(any -> settings.file(Key.TEST_FILE, Key.PROBLEM_TYPE)),
        settings
            .optional(Key.TEST_SHARE)
            .map(
                share ->
                    share.number(
                        value -> value > 0 && value < 1, "a share between 0 and 1, such as 0.2"))
            .orElse(0.0),
        onWorkers);
  }

  private static DataFile.Columns columns(Settings settings) {
    Function<Setting, List<ColumnRef>> listed =
        list -> list.entries().stream().map(TableKeys::column).toList();
    Optional<Setting> categorical = settings.optional(Key.CATEGORICAL);
    return new DataFile.Columns(
        settings.optional(Key.LABEL).map(TableKeys::column),
        Optional.of(settings.get(Key.IGNORE)).filter(list -> !list.isDefault()).map(listed),
        settings.optional(Key.OWNER).map(TableKeys::column),
        settings.optional(Key.ARRIVAL).map(TableKeys::column),
        categorical.flatMap(Setting::unlessAuto).map(listed).orElse(List.of()),
        categorical.filter(given -> given.unlessAuto().isEmpty()).isPresent());
  }
}

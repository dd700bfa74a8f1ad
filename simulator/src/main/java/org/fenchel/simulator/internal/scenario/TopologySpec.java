package org.fenchel.simulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.hocon.Setting;
import org.fenchel.simulator.internal.hocon.Settings;
import org.fenchel.simulator.internal.input.TraceFile;
import org.fenchel.simulator.internal.text.DecimalMark;
import org.fenchel.simulator.internal.text.Limits;
import org.fenchel.topology.internal.generate.Geometric;
import org.fenchel.topology.internal.generate.GraphFamily;
import org.fenchel.topology.internal.generate.Ring;

/** The {@code topology} section. */
public record TopologySpec(Links links, boolean exactIds) {
  /** Where the link sets come from. */
  public sealed interface Links {}

  /** A recorded trace. */
  public record Recorded(TraceFile file) implements Links {}

  /** A graph whose links a schedule switches on and off. */
  public record Scheduled(GraphFamily graph, ScheduleType type, int window) implements Links {}

  /** The values of {@code topology.schedule.type}. */
  public enum ScheduleType {
    STATIC,
    CYCLIC,
    TRACE
  }

  private enum GraphType {
    GEOMETRIC,
    RING
  }

  static TopologySpec read(Settings settings) {
    ScheduleType type = settings.get(Key.SCHEDULE_TYPE).choice(ScheduleType.class);
    Links links =
        type == ScheduleType.TRACE
            ? new Recorded(trace(settings))
            : new Scheduled(
                graph(settings),
                type,
                type == ScheduleType.STATIC
                    ? 1
                    : settings.get(Key.WINDOW).integer(1, Limits.LINKS));
    return new TopologySpec(links, settings.get(Key.EXACT_IDS).flag());
  }

  private static GraphFamily graph(Settings settings) {
    return switch (settings.get(Key.GRAPH_TYPE).choice(GraphType.class)) {
      case GEOMETRIC ->
          new Geometric(
              settings.get(Key.RADIUS).unlessAuto().stream()
                  .mapToDouble(Setting::positive)
                  .findFirst());
      case RING -> new Ring();
    };
  }

  private static TraceFile trace(Settings settings) {
    return new TraceFile(
        settings.file(Key.TRACE_FILE, Key.SCHEDULE_TYPE),
        TableKeys.hints(settings, Key.TRACE_HEADER, Key.TRACE_DECIMAL),
        settings
            .optional(Key.TRACE_COLUMNS)
            .map(columns -> ColumnOrder.read(columns, List.of("time", "i", "j")))
            .orElse(List.of()),
        settings.optional(Key.RESOLUTION).map(resolution -> slots(settings, resolution)));
  }

  private static TraceFile.Slots slots(Settings settings, Setting resolution) {
    double length =
        DecimalMark.isNumber(resolution.text())
            ? resolution.positive()
            : resolution.duration(false).toNanos() / 1e9;
    boolean keepEmpty = settings.get(Key.KEEP_EMPTY).flag();
    Optional<Setting> count = keepEmpty ? settings.optional(Key.TRACE_SLOTS) : Optional.empty();
    return new TraceFile.Slots(
        length,
        keepEmpty,
        settings.optional(Key.TRACE_START).stream().mapToDouble(Setting::number).findFirst(),
        count.stream().mapToInt(slots -> slots.integer(1, Limits.ROUNDS)).findFirst());
  }
}

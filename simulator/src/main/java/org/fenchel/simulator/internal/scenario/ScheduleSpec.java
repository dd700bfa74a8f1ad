package org.fenchel.simulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.topology.TraceFile;
import org.fenchel.simulator.internal.input.topology.TraceFormat;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;
import org.fenchel.topology.internal.generate.Exponential;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.random.Streams;
import org.fenchel.topology.internal.schedule.Dropout;
import org.fenchel.topology.internal.schedule.Periodic;
import org.fenchel.topology.internal.schedule.Schedule;
import org.fenchel.topology.internal.schedule.Shuffled;

/**
 * The {@code topology.schedule} section.
 *
 * @param window 0 where the type has none, or where a trace's is to be found
 * @param rate the probability of a dropout, or the speed of mobility
 */
public record ScheduleSpec(Type type, int window, double rate) {
  /** The values of {@code topology.schedule.type}. */
  public enum Type {
    CYCLIC,
    STATIC,
    SHUFFLED,
    GOSSIP,
    DROPOUT,
    MOBILITY,
    TRACE,
    ONE_PEER
  }

  static ScheduleSpec read(Settings settings, boolean program) {
    Type type =
        (settings.peek(Key.TRACE_FILE).isPresent()
                ? settings.get(Key.SCHEDULE_TYPE, "trace")
                : program
                    ? settings.get(Key.SCHEDULE_TYPE, "static")
                    : settings.get(Key.SCHEDULE_TYPE))
            .choice(Type.class);
    boolean windowless =
        type == Type.STATIC
            || type == Type.GOSSIP
            || type == Type.ONE_PEER
            || (type == Type.TRACE && settings.peek(Key.WINDOW).isEmpty());
    double rate =
        type == Type.DROPOUT
            ? settings.get(Key.DROP_PROBABILITY).probability()
            : type == Type.MOBILITY ? settings.get(Key.SPEED).probability() : 0;
    return new ScheduleSpec(
        type, windowless ? 0 : settings.get(Key.WINDOW).integer(1, Limits.LINKS), rate);
  }

  static TraceFile trace(Settings settings) {
    return new TraceFile(
        settings.file(Key.TRACE_FILE, Key.SCHEDULE_TYPE),
        TableKeys.hints(settings, Key.TRACE_HEADER, Key.TRACE_DECIMAL),
        settings
            .optional(Key.TRACE_COLUMNS)
            .map(columns -> ColumnOrder.read(columns, List.of("time", "i", "j")))
            .orElse(List.of()),
        settings.optional(Key.RESOLUTION).map(resolution -> slots(settings, resolution)),
        TableKeys.format(settings, Key.TRACE_FORMAT, TraceFormat.all(), TraceFormat::name));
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

  /** The schedule over a graph, or over the link sets of a trace. */
  public Schedule over(List<LinkSet> sets, Streams streams) {
    LinkSet graph = sets.get(0);
    return switch (type) {
      case STATIC -> Periodic.fixed(graph);
      case CYCLIC -> Periodic.cyclic(graph, window, streams.of("schedule"));
      case SHUFFLED -> new Shuffled(graph, window, streams);
      case GOSSIP -> Shuffled.gossip(graph, streams);
      case DROPOUT -> new Dropout(graph, rate, window, streams);
      case TRACE -> window == 0 ? Periodic.trace(sets) : Periodic.trace(sets).withWindow(window);
      case ONE_PEER -> Periodic.trace(Exponential.hops(graph.agents(), graph.directed()));
      case MOBILITY -> throw new IllegalStateException("mobility has no graph");
    };
  }
}

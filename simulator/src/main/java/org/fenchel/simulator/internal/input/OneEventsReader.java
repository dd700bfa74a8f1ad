package org.fenchel.simulator.internal.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.LineScanner;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Reads the connection events of the ONE simulator: {@code time CONN i j up} and {@code down}. */
final class OneEventsReader {
  private static final Pattern EVENT =
      Pattern.compile(
          "(?im)^[ \\t]*+\\S++[ \\t]++CONN[ \\t]++\\S++[ \\t]++\\S++[ \\t]++(up|down)\\b");

  static final TraceFormat FORMAT =
      new TraceFormat(
          "one",
          file ->
              EVENT.matcher(file.text()).region(0, Math.min(file.text().length(), 1 << 20)).find(),
          (source, file, contacts, diagnostics) -> read(file, contacts));

  private record Event(BigDecimal time, List<String> ends, boolean up) {}

  private OneEventsReader() {}

  private static TraceFormat.Reading read(TextFile file, Contacts contacts) {
    List<Event> events =
        new LineScanner(file, LineScanner.BLANKS)
            .rows()
            .filter(line -> !line.cell(1).matches("C|S|DE|A|DR|R"))
            .map(line -> event(file, line))
            .sorted(Comparator.comparing(Event::time))
            .toList();
    Map<List<String>, BigDecimal> since = new LinkedHashMap<>();
    int idle = 0;
    for (Event event : events) {
      if (event.up == since.containsKey(event.ends)) {
        idle++;
      } else if (event.up) {
        since.put(event.ends, event.time);
      } else {
        contacts.add(
            requireNonNull(since.remove(event.ends)),
            event.time,
            event.ends.get(0),
            event.ends.get(1));
      }
    }
    since.forEach(
        (ends, time) ->
            contacts.add(time, events.get(events.size() - 1).time, ends.get(0), ends.get(1)));
    return new TraceFormat.Reading(
        "ONE's CONN events"
            + (idle == 0 ? "" : ", of which " + Words.whole(idle) + " changed nothing"),
        true);
  }

  private static Event event(TextFile file, Line line) {
    if (!line.cell(1).equalsIgnoreCase("CONN")
        || !line.cell(4).matches("(?i)up|down")
        || !(Math.abs(DecimalMark.POINT.parse(line.cell(0))) < 1e100)
        || line.cell(0).contains(",")) {
      throw file.error(
          line.number(), "expected an event like `3.5 CONN 1 2 up`, or one of a message");
    }
    return new Event(
        new BigDecimal(requireNonNull(DecimalMark.POINT.plain(line.cell(0)))),
        Stream.of(line.cell(2), line.cell(3)).sorted().toList(),
        line.cell(4).equalsIgnoreCase("up"));
  }
}

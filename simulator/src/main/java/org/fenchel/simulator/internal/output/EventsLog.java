package org.fenchel.simulator.internal.output;

import java.util.stream.IntStream;
import org.fenchel.simulator.internal.network.Event;

/** Turns events into the lines of events.csv. */
public final class EventsLog {
  public static final String HEADER = "time,event,agent,to,arrival\n";

  private EventsLog() {}

  static void append(StringBuilder lines, Event event) {
    String time = seconds(event.time());
    if (event instanceof Event.Change change) {
      IntStream.of(change.agents())
          .forEach(
              agent ->
                  lines
                      .append(time)
                      .append(',')
                      .append(change.name())
                      .append(',')
                      .append(agent)
                      .append(",,\n"));
    } else if (event instanceof Event.Message message) {
      lines
          .append(time)
          .append(
              message.arrival().isEmpty() ? ",lost," : message.copy() ? ",duplicate," : ",message,")
          .append(message.from())
          .append(',')
          .append(message.to())
          .append(',');
      lines
          .append(message.arrival().isEmpty() ? "" : seconds(message.arrival().getAsLong()))
          .append('\n');
    }
  }

  private static String seconds(long nanos) {
    return Csv.number(nanos / 1e9);
  }
}

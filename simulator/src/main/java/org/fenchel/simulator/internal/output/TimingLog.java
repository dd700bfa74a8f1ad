package org.fenchel.simulator.internal.output;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.monitor.state.Snapshot;

/**
 * Writes timing.csv: for each row of the log, the wall-clock seconds from round 0 until the last
 * agent got there. It stands apart so that the log's bytes are repeatable.
 */
final class TimingLog {
  private static final String HEADER = "round,seconds\n";
  private static final Pattern ROW = Pattern.compile("(\\d{1,10}),(\\d+\\.\\d+(E-?\\d+)?)");

  private final LineFile file;
  private double seconds;
  private long clock;

  /**
   * Goes on from the time of the round that the run starts from. A damaged row ends the kept ones.
   */
  TimingLog(Path path, int firstRound) throws IOException {
    long kept = 0;
    if (firstRound > 0 && Files.isRegularFile(path)) {
      long size = Files.size(path);
      try (BufferedReader in = Files.newBufferedReader(path, StandardCharsets.ISO_8859_1)) {
        kept = HEADER.equals(in.readLine() + "\n") ? HEADER.length() : 0;
        for (String line = in.readLine(); kept > 0 && line != null; line = in.readLine()) {
          Matcher row = ROW.matcher(line);
          boolean whole = row.matches() && kept + line.length() < size;
          seconds = whole ? Double.parseDouble(row.group(2)) : seconds;
          if (!whole || Long.parseLong(row.group(1)) >= firstRound) {
            break;
          }
          kept += line.length() + 1;
        }
      }
    }
    file = new LineFile(path, HEADER, kept);
  }

  LineFile file() {
    return file;
  }

  void add(Snapshot state) {
    long now = Math.max(clock, state.totals().clock());
    seconds += clock == 0 ? 0 : (now - clock) / 1e9;
    clock = now;
    file.add(
        line ->
            line.append(state.round())
                .append(',')
                .append(Csv.number(Math.rint(seconds * 1e6) / 1e6))
                .append('\n'));
  }
}

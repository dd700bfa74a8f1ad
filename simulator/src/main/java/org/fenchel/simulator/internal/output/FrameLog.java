package org.fenchel.simulator.internal.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.ProgramProblem;
import org.fenchel.agents.internal.problem.Timeline;
import org.fenchel.simulator.internal.monitor.Measurement;
import org.fenchel.simulator.internal.monitor.ProgramMetrics;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.network.Byzantine;
import org.fenchel.simulator.internal.setup.Experiment;

/**
 * Writes frames.jsonl, from which the report draws single agents. Its first line names the agents,
 * the rounds in which the data changes, any Byzantine agents, and any links that lose every
 * message. Each other line is one row of the log, with those agents' errors.
 */
public final class FrameLog {
  public static final int FORMAT_VERSION = 1;

  /**
   * The frames between one row and that of twice the number, so that the file grows with the
   * logarithm of the rounds.
   */
  private static final int PER_DOUBLING = 64;

  private static final int MOST_PRICES = 8;
  private static final int MOST_CHANGES = 100;
  private static final Pattern FRAME = Pattern.compile("\\{\"round\":(\\d{1,10}),.*\\}");

  private final NetworkPicture picture;
  private final int[] agents;
  private final int[] priced;
  private final int every;
  private final LineFile file;
  private int written = -1;

  /** Goes on from the frames before the round that the run starts from. */
  FrameLog(RunFolder folder, Experiment experiment, NetworkPicture picture, int firstRound)
      throws IOException {
    this.picture = picture;
    agents = picture.sample().all();
    every = experiment.scenario().monitor().every();
    ChangingProblem problem = experiment.method().parts().changing();
    int[] changes =
        IntStream.iterate(
                problem.nextChange(0), round -> round < Timeline.NEVER, problem::nextChange)
            .limit(MOST_CHANGES)
            .toArray();
    Map<String, Object> fields =
        new TreeMap<>(
            Map.of(
                "format_version",
                FORMAT_VERSION,
                "agents",
                agents,
                "spread",
                picture.sample().spread(),
                "changes",
                changes,
                "last_change",
                problem.lastChange()));
    int[] lying =
        Byzantine.among(experiment.faults()).stream()
            .flatMapToInt(each -> IntStream.of(each.attack().agents()))
            .distinct()
            .sorted()
            .filter(agent -> Arrays.binarySearch(agents, agent) >= 0)
            .toArray();
    if (lying.length > 0) {
      fields.put("byzantine", lying);
    }
    if (experiment.scenario().execution().async().isPresent()) {
      Optional.of(picture.dead(experiment.links()))
          .filter(ends -> !ends.isEmpty())
          .ifPresent(ends -> fields.put("dead", ends));
    }
    priced = problem.first() instanceof ProgramProblem program ? priced(program) : new int[0];
    if (priced.length > 0) {
      fields.put("priced", priced);
    }
    String header = Json.compact(fields);
    Path path = folder.file(RunFolder.FRAMES);
    file = new LineFile(path, header, firstRound == 0 ? 0 : lengthBefore(path, header, firstRound));
  }

  /**
   * The shared rows whose prices the report draws: evenly spaced from the highest to the lowest, if
   * possible not 0.
   */
  private static int[] priced(ProgramProblem program) {
    double[] prices = program.best().prices();
    List<Integer> shared =
        program
            .sharedRows()
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -Math.abs(prices[row])))
            .toList();
    int among =
        (int)
            Math.max(
                Math.min(MOST_PRICES, shared.size()),
                shared.stream()
                    .filter(row -> Math.abs(prices[row]) > 1e-6 * Math.abs(prices[shared.get(0)]))
                    .count());
    int count = Math.min(MOST_PRICES, among);
    return IntStream.range(0, count)
        .map(k -> shared.get(k * (among - 1) / Math.max(1, count - 1)))
        .sorted()
        .toArray();
  }

  /** The frames are only for the report, so a missing or damaged file just starts anew. */
  private static long lengthBefore(Path path, String header, int round) throws IOException {
    String text =
        Files.isRegularFile(path) ? Files.readString(path, StandardCharsets.ISO_8859_1) : "";
    if (!text.startsWith(header)) {
      return 0;
    }
    int length = header.length();
    for (int end = text.indexOf('\n', length); end > 0; end = text.indexOf('\n', length)) {
      Matcher frame = FRAME.matcher(text).region(length, end);
      if (!frame.matches() || Long.parseLong(frame.group(1)) >= round) {
        break;
      }
      length = end + 1;
    }
    return length;
  }

  LineFile file() {
    return file;
  }

  void addIfDue(Measurement measurement) {
    int round = measurement.state().round();
    if (round % every == 0
        && round / every % Math.max(1, Integer.highestOneBit(round / every) / PER_DOUBLING) == 0) {
      add(measurement);
    }
  }

  void add(Measurement measurement) {
    if (measurement.state().round() <= written) {
      return;
    }
    Snapshot state =
        measurement.statesOf(measurement.metrics().reference().isEmpty() ? new int[0] : agents);
    written = state.round();
    file.add(
        line -> {
          line.append("{\"round\":").append(state.round());
          state
              .async()
              .ifPresent(async -> line.append(",\"time\":").append(Csv.number(async.time() / 1e9)));
          line.append(",\"errors\":");
          append(
              line,
              IntStream.of(agents)
                  .map(state::place)
                  .mapToDouble(
                      place -> place < 0 ? Double.NaN : measurement.metrics().error(state, place))
                  .toArray());
          if (measurement.metrics() instanceof ProgramMetrics program) {
            double[] prices = program.prices(state);
            line.append(",\"prices\":")
                .append(
                    Json.compact(IntStream.of(priced).mapToDouble(row -> prices[row]).toArray())
                        .strip());
          }
          picture
              .linksAt(state.round())
              .ifPresent(
                  ends -> line.append(",\"links\":").append(ends.toString().replace(" ", "")));
          picture
              .placesAt(state.round())
              .ifPresent(
                  places -> {
                    append(line.append(",\"points\":["), places.x());
                    append(line.append(','), places.y());
                    line.append(']');
                  });
          line.append("}\n");
        });
  }

  /** Three digits are enough for a colour or a place, and are much faster to write than all. */
  private static void append(StringBuilder line, double[] sizes) {
    line.append('[');
    for (double size : sizes) {
      if (size > 1e-300 && size < 1e300) {
        int exponent = (int) Math.floor(StrictMath.log10(size)) - 2;
        line.append(Math.round(size / StrictMath.pow(10, exponent))).append('e').append(exponent);
      } else {
        line.append(size <= 1 ? "0" : "null");
      }
      line.append(',');
    }
    line.setCharAt(line.length() - 1, ']');
  }
}

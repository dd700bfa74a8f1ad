package org.fenchel.benchmarks.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.output.RunFolder;

/** What two workers on loopback cost against a local run, and what their coordinator needs. */
final class ClusterBenchmark {
  private static final String REGULAR = "{type=regular, degree=8}";
  private static final int REPEATS = 5;
  private static final Pattern TRAFFIC =
      Pattern.compile("(coordinator|worker) sent ([\\d,]+) bytes, and received ([\\d,]+)");

  /**
   * A round's seconds, and the bytes of a whole run: all that were sent, and the coordinator's in
   * both directions.
   */
  private record Cost(double seconds, double bytes, double coordinator) {}

  private ClusterBenchmark() {}

  static void run() {
    System.out.println(
        "100,000 packed agents, per round from round 50 to 150; medians of " + REPEATS + ".");
    for (String graph : List.of("{type=geometric}", REGULAR)) {
      Cost[] last = new Cost[1];
      double[] seconds =
          Trial.medians(
              REPEATS,
              List.of(
                  () -> measure(100_000, graph, 50, 150, 0, Map.of()).seconds,
                  () -> {
                    last[0] = measure(100_000, graph, 50, 150, 2, Map.of());
                    return last[0].seconds;
                  }));
      Cost few = measure(100_000, graph, 50, 100, 2, Map.of());
      System.out.printf(
          Locale.ROOT,
          "  %-25s local %.0f ms, 2 workers %.0f ms (ratio %.2f), %.2f MB, of which the"
              + " coordinator's %.0f bytes%n",
          graph,
          1e3 * seconds[0],
          1e3 * seconds[1],
          seconds[1] / seconds[0],
          (last[0].bytes - few.bytes) / 50 / 1e6,
          (last[0].coordinator - few.coordinator) / 50);
    }
  }

  /** Fails unless the coordinator gets by with its heap. */
  static void large() {
    long start = System.nanoTime();
    Cost remote = measure(1_500_000, REGULAR, 10, 30, 2, Map.of("FENCHEL_JAVA_OPTS", "-Xmx512m"));
    double whole = (System.nanoTime() - start) / 1e9;
    double setUp = Trial.storedSeconds("setup");
    Cost local = measure(1_500_000, REGULAR, 10, 30, 0, Map.of("FENCHEL_JAVA_OPTS", "-Xmx8g"));
    System.out.printf(
        Locale.ROOT,
        "1,500,000 packed agents on two workers of 4 GB, with a coordinator's heap of 512 MB: 30"
            + " rounds in %.0f s, of which set-up %.0f s.%n  A round takes %.2f s, and %.2f s"
            + " locally (ratio %.2f). The coordinator carries %.0f MB of the %.0f MB.%n",
        whole,
        setUp,
        remote.seconds,
        local.seconds,
        remote.seconds / local.seconds,
        remote.coordinator / 1e6,
        remote.bytes / 1e6);
  }

  /** The rounds up to the first row after round 0 are left out, as warm-up. */
  private static Cost measure(
      int agents,
      String graph,
      int every,
      int rounds,
      int workers,
      Map<String, String> environment) {
    List<String> command =
        new ArrayList<>(
            Processes.run(
                "problem.agents=" + agents,
                "execution.agents-per-actor=auto",
                "monitor.every=" + every,
                "topology.graph=" + graph,
                "stop.rounds=" + rounds));
    command.addAll(workers == 0 ? List.of() : List.of("--workers", Integer.toString(workers)));
    List<String> worker =
        List.of(
            "./fenchel",
            "worker",
            "--join",
            "127.0.0.1:25520",
            "--checkpoints",
            Trial.FOLDER.resolveSibling("checkpoints").toString());
    List<CompletableFuture<String>> printed =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> Processes.output(Map.of("FENCHEL_JAVA_OPTS", "-Xmx4g"), worker),
                        task -> new Thread(task).start()))
            .limit(workers)
            .toList();
    String all =
        Processes.output(environment, command)
            + printed.stream().map(CompletableFuture::join).collect(Collectors.joining());
    List<MatchResult> traffic = TRAFFIC.matcher(all).results().toList();
    double[] times = storedTimes();
    return new Cost(
        (times[times.length - 1] - times[1]) / (rounds - every),
        traffic.stream().mapToDouble(match -> number(match, 2)).sum(),
        traffic.stream()
            .filter(match -> match.group(1).equals("coordinator"))
            .mapToDouble(match -> number(match, 2) + number(match, 3))
            .sum());
  }

  private static double number(MatchResult match, int group) {
    return Double.parseDouble(match.group(group).replace(",", ""));
  }

  private static double[] storedTimes() {
    try (Stream<String> lines = Files.lines(Trial.FOLDER.resolve(RunFolder.TIMING))) {
      return lines
          .skip(1)
          .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
          .toArray();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

package org.fenchel.benchmarks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What two workers on loopback cost against a local run, for 100,000 packed agents. */
final class ClusterBenchmark {
  private static final int FEW_ROUNDS = 100;
  private static final int MORE_ROUNDS = 300;

  private record Cost(double seconds, double bytes) {}

  private ClusterBenchmark() {}

  /** The difference of two runs leaves set-up and warm-up out. */
  static void run() {
    System.out.println(
        "100,000 packed agents, per round: the difference between 300 rounds and 100.");
    for (String graph : List.of("{type=geometric}", "{type=regular, degree=8}")) {
      double local = measure(graph, MORE_ROUNDS, 0).seconds - measure(graph, FEW_ROUNDS, 0).seconds;
      Cost few = measure(graph, FEW_ROUNDS, 2);
      Cost more = measure(graph, MORE_ROUNDS, 2);
      int rounds = MORE_ROUNDS - FEW_ROUNDS;
      System.out.printf(
          Locale.ROOT,
          "  %-25s local %.0f ms, 2 workers %.0f ms (ratio %.2f), %.2f MB%n",
          graph,
          1e3 * local / rounds,
          1e3 * (more.seconds - few.seconds) / rounds,
          (more.seconds - few.seconds) / local,
          (more.bytes - few.bytes) / rounds / 1e6);
    }
  }

  private static Cost measure(String graph, int rounds, int workers) {
    List<String> command =
        new ArrayList<>(
            Processes.run(
                "problem.agents=100000",
                "execution.agents-per-actor=auto",
                "monitor.every=100",
                "topology.graph=" + graph,
                "stop.rounds=" + rounds));
    command.addAll(workers == 0 ? List.of() : List.of("--workers", Integer.toString(workers)));
    List<CompletableFuture<String>> printed =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () ->
                            Processes.output(
                                Map.of(),
                                List.of("./fenchel", "worker", "--join", "127.0.0.1:25520"))))
            .limit(workers)
            .toList();
    String all =
        Processes.output(Map.of(), command)
            + printed.stream().map(CompletableFuture::join).collect(Collectors.joining());
    return new Cost(
        Trial.storedSeconds("rounds"),
        Pattern.compile("sent ([\\d,]+) bytes")
            .matcher(all)
            .results()
            .mapToDouble(match -> Double.parseDouble(match.group(1).replace(",", "")))
            .sum());
  }
}

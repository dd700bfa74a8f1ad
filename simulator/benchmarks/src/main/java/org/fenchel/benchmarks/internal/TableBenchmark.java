package org.fenchel.benchmarks.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.output.report.StoredRun;

/**
 * Tables of real size against NumPy. Each run is a process of its own, so the compiler's warm-up
 * counts.
 */
final class TableBenchmark {
  private static final String SCRIPT = "simulator/benchmarks/numpy_tables.py";
  private static final Path TABLES = Path.of("simulator", "benchmarks", "target", "tables");
  private static final int REPEATS = 5;
  private static final Map<String, Integer> ROUNDS =
      new TreeMap<>(Map.of("fenchel", 30, "diging", 100));

  private TableBenchmark() {}

  static void run() {
    MachineLimits limits = MachineLimits.measure();
    System.out.printf(
        Locale.ROOT,
        "All cores stream %.0f GB/s, and multiply out at %.0f GFLOP/s. Figures are medians of"
            + " %d.%n",
        limits.bytesPerSecond() / 1e9,
        limits.flops() / 1e9,
        REPEATS);
    for (int[] size : new int[][] {{40_000, 100}, {20_000, 300}}) {
      Path table = dense(size[0], size[1]);
      ROUNDS.forEach(
          (method, rounds) ->
              compare(
                  table, method, rounds, 8.0 * size[0] * (size[1] + 1) / limits.bytesPerSecond()));
    }
    setUp(dense(40_000, 100));
    implicit(dense(40_000, 100));
    implicit(sparse());
    growth();
  }

  private static void compare(Path table, String method, int rounds, double onePass) {
    List<double[]> turns =
        Stream.generate(
                () ->
                    new double[] {
                      seconds("rounds", scenario(table, method, rounds)),
                      Processes.lastNumber(
                          "python3",
                          SCRIPT,
                          method,
                          table.toString(),
                          "20",
                          Integer.toString(rounds))
                    })
            .limit(REPEATS)
            .toList();
    System.out.printf(
        Locale.ROOT,
        "  %-14s %-8s %3d rounds: %.2f s, NumPy %.2f s, ratio %.1f; a round takes %.1f times the"
            + " streaming of its data%n",
        table.getFileName(),
        method,
        rounds,
        median(turns, turn -> turn[0]),
        median(turns, turn -> turn[1]),
        median(turns, turn -> turn[1] / turn[0]),
        median(turns, turn -> turn[0] / rounds / onePass));
  }

  private static double median(List<double[]> turns, ToDoubleFunction<double[]> figure) {
    return Trial.median(turns.stream().mapToDouble(figure).toArray());
  }

  private static void setUp(Path table) {
    double[] times =
        Trial.medians(
            REPEATS,
            List.of(
                () -> seconds("setup", scenario(table, "fenchel", 0)),
                () ->
                    Processes.lastNumber(
                        "python3",
                        "-c",
                        "import numpy, sys, time; t = time.time(); numpy.loadtxt(sys.argv[1],"
                            + " delimiter=','); print('s', time.time() - t)",
                        table.toString()),
                () -> Processes.seconds(Map.of(), List.of("./fenchel", "--version"))));
    System.out.printf(
        Locale.ROOT,
        "  set-up %.2f s, numpy.loadtxt %.2f s, start-up %.2f s: ratio to their sum %.2f%n",
        times[0],
        times[1],
        times[2],
        times[0] / (times[1] + times[2]));
  }

  private static void implicit(Path table) {
    List<String> command =
        Processes.run(
            "problem.agents=20",
            "problem.data.file=" + table,
            "algorithm.type=implicit-fenchel",
            "stop.primal-error=1e-6");
    double[] times =
        Trial.medians(
            REPEATS,
            List.of(
                () -> Processes.seconds(Map.of(), Processes.run()),
                () -> Processes.seconds(Map.of(), command)));
    System.out.printf(
        Locale.ROOT,
        "  %-14s implicit-fenchel to 1e-6 in %s rounds: %.1f s as a whole process, %.1f times the"
            + " default scenario%n",
        table.getFileName(),
        StoredRun.open(Trial.FOLDER).summary().get("rounds"),
        times[1],
        times[1] / times[0]);
  }

  private static void growth() {
    List<double[]> costs =
        Stream.of(40_000, 400_000)
            .map(rows -> dense(rows, 100))
            .map(
                table ->
                    new double[] {
                      Trial.median(
                          3, () -> Processes.seconds(Map.of(), scenario(table, "fenchel", 30))),
                      Trial.peakLiveHeap(Trial.prepare(keys(table, "fenchel", 100)))
                    })
            .toList();
    System.out.printf(
        Locale.ROOT,
        "  ten times the rows: %.1f times the whole process, %.1f times the live heap%n",
        costs.get(1)[0] / costs.get(0)[0],
        costs.get(1)[1] / costs.get(0)[1]);
  }

  private static String[] keys(Path table, String method, int rounds) {
    return new String[] {
      "problem={agents=20, l2=20, data.partition=contiguous}",
      "problem.data.file=" + table,
      "topology={graph.type=ring, schedule.type=static}",
      "algorithm.type=" + method,
      "algorithm.step=" + (method.equals("diging") ? "0.001" : "auto"),
      "stop.rounds=" + rounds
    };
  }

  private static List<String> scenario(Path table, String method, int rounds) {
    return Processes.run(keys(table, method, rounds));
  }

  private static double seconds(String part, List<String> command) {
    Processes.output(Map.of(), command);
    return Trial.storedSeconds(part);
  }

  private static Path dense(int rows, int features) {
    Path table = folder().resolve(rows + "x" + features + ".csv");
    if (!Files.exists(table)) {
      Processes.output(
          Map.of(),
          List.of(
              "python3",
              SCRIPT,
              "write",
              table.toString(),
              Integer.toString(rows),
              Integer.toString(features)));
    }
    return table;
  }

  /**
   * One-hot rows, as in LIBSVM's categorical sets, unless the variable SPARSE_TABLE names a file.
   */
  private static Path sparse() {
    String own = System.getenv("SPARSE_TABLE");
    if (own != null) {
      return Path.of(own);
    }
    Random random = new Random(1);
    double[] model = random.doubles(110, -1, 1).toArray();
    List<String> lines =
        Stream.generate(
                () -> {
                  int[] ones =
                      IntStream.range(0, 22).map(group -> 5 * group + random.nextInt(5)).toArray();
                  double margin =
                      Arrays.stream(ones).mapToDouble(c -> model[c]).sum() + random.nextGaussian();
                  return Arrays.stream(ones)
                      .mapToObj(c -> " " + (c + 1) + ":1")
                      .collect(Collectors.joining("", margin > 0 ? "1" : "-1", ""));
                })
            .limit(8000)
            .toList();
    try {
      return Files.write(folder().resolve("one-hot.txt"), lines);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Path folder() {
    try {
      return Files.createDirectories(TABLES);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

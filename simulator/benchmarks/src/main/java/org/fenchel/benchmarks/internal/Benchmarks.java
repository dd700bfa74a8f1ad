package org.fenchel.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fenchel.simulator.internal.cli.Main;

/** Runs the benchmarks that are named, or all of them. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] names) {
    Main.silenceLogging();
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("speed", SpeedBenchmark::run);
    all.put("formulas", FormulaBenchmark::run);
    all.put("tables", TableBenchmark::run);
    all.put("kernels", KernelBenchmark::run);
    all.put("start", ScaleBenchmark::startUp);
    all.put("growth", ScaleBenchmark::growth);
    all.put("million", ScaleBenchmark::million);
    all.put("solvers", SolverBenchmark::run);
    all.put("cluster", ClusterBenchmark::run);
    all.put("coordinator", ClusterBenchmark::large);
    all.put("async", AsyncBenchmark::run);
    if (!all.keySet().containsAll(List.of(names))) {
      System.err.println("usage: simulator/benchmark [" + String.join("|", all.keySet()) + "]...");
      System.exit(2);
    }
    (names.length == 0 ? all.keySet() : List.of(names))
        .forEach(name -> requireNonNull(all.get(name)).run());
  }
}

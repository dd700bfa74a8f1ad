package org.fenchel.benchmarks.internal;

import java.util.List;
import java.util.Locale;
import org.fenchel.simulator.internal.engine.Progress;
import org.fenchel.simulator.internal.setup.Experiment;

/** Events a second in virtual time, and whether memory grows with the length of a run. */
final class AsyncBenchmark {
  private AsyncBenchmark() {}

  static void run() {
    System.out.println(
        "Async mode, 50 agents, 30% loss, exponential latency of 30 ms. An event is a waking or a"
            + " delivery.");
    for (String protocol : List.of("ledger", "stale", "synchronized")) {
      double rate =
          Trial.median(
              5,
              () -> {
                Trial trial =
                    Trial.of(
                        lossy(protocol, protocol.equals("synchronized") ? 500 : 8000),
                        Progress.UNWATCHED);
                return (double)
                        trial.outcome().last().orElseThrow().state().async().orElseThrow().events()
                    / trial.seconds();
              });
      System.out.printf(
          Locale.ROOT, "  %-13s %,10.0f events a second, median of 5%n", protocol, rate);
    }
    double brief = Trial.peakLiveHeap(lossy("ledger", 4000));
    double lengthy = Trial.peakLiveHeap(lossy("ledger", 40_000));
    System.out.printf(
        Locale.ROOT,
        "  live heap     %.1f MB over 4,000 periods, %.1f MB over 40,000: ratio %.2f%n",
        brief,
        lengthy,
        lengthy / brief);
  }

  private static Experiment lossy(String protocol, int rounds) {
    return Trial.prepare(
        "execution={mode=async, protocol=" + protocol + "}",
        "network={loss=0.3, latency {type=exponential, mean=30ms}}",
        "monitor.every=10",
        "stop.rounds=" + rounds);
  }
}

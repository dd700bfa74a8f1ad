package org.fenchel.simulator.internal.engine.async;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.simulator.RandomScenarios;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.ConnectedComponents;

/** Seeded async scenarios under exact protocols, with a problem that stays as it is. */
final class RandomAsyncScenarios {
  private RandomAsyncScenarios() {}

  /** Rows whose features differ in size by up to five decades, under a ridge that may be weak. */
  private static String scaledRows(Random random, Sandbox sandbox) {
    double[] scales = random.doubles(2, -2, 3).map(decades -> Math.pow(10, decades)).toArray();
    sandbox.write(
        "rows.csv",
        IntStream.range(0, random.nextInt(20, 80))
            .mapToObj(
                row ->
                    scales[0] * (row % 2 + random.nextGaussian())
                        + ","
                        + scales[1] * random.nextGaussian()
                        + ","
                        + row % 2)
            .collect(Collectors.joining("\n")));
    return "problem { l2 = "
        + Math.pow(10, random.nextDouble(-2, 1))
        + ", data { file = rows.csv, partition = "
        + RandomScenarios.pick(random, "shuffled", "by-label", "dirichlet")
        + " } }\n";
  }

  static String draw(Random random, Sandbox sandbox, String method) {
    boolean implicit = method.equals("implicit-fenchel");
    boolean ledger = method.equals("fenchel");
    int agents = random.nextInt(5, 9);
    boolean allocation = random.nextInt(5) == 0 && (ledger || implicit);
    boolean unsynchronized = random.nextInt(5) > 0;
    String delays =
        RandomScenarios.pick(random, "constant", "uniform", "exponential", "lognormal", "pareto");
    String scenario =
        (allocation
                ? RandomScenarios.allocation(random, agents)
                : RandomScenarios.objective(random, agents))
            + (method.equals("robust-tracking")
                ? "problem { type = logistic, l1 = 0, constraints = [] }\n"
                : "")
            + RandomScenarios.topology(random).replace("mobility", ledger ? "mobility" : "cyclic")
            + "algorithm.type = "
            + method
            + "\n"
            + "execution { mode = async, protocol = "
            + (!unsynchronized ? "synchronized" : ledger ? "ledger" : "native")
            + ", wake.type = "
            + RandomScenarios.pick(
                random, "constant", "uniform", "exponential", "lognormal", "pareto")
            + ", stragglers { fraction = "
            + RandomScenarios.pick(random, "0", "0.2")
            + ", slowdown = "
            + random.nextInt(2, 11)
            + " } }\n"
            + "network { latency { type = "
            + delays
            + ", mean = "
            + RandomScenarios.pick(random, "0", "1", "10", "30", "100")
            + "ms }, loss = "
            + RandomScenarios.pick(random, "0", "0.1", "0.5")
            + RandomScenarios.pick(random, "", ", burst = 4")
            + ", duplicate = "
            + RandomScenarios.pick(random, "0", "0.3")
            + " }\n"
            + (allocation
                ? ""
                : implicit ? scaledRows(random, sandbox) : "problem.l2 = " + 4 * agents + "\n")
            + "monitor.every = 50, stop { primal-error = 1e-6, rounds = "
            + (implicit ? 200_000 : 20_000_000)
            + " }\n";
    if (method.equals("robust-tracking") && scenario.contains("mean = 100ms")) {
      // Its automatic step takes no account of delay, and ten periods of it can be too many.
      scenario += "algorithm.step = 0.002\n";
    }
    return scenario + faults(random, sandbox.prepare(scenario), unsynchronized && !allocation);
  }

  private static String faults(Random random, Experiment experiment, boolean mayLeave) {
    int agents = experiment.roster().size();
    List<String> faults = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      int from = random.nextInt(500);
      faults.add(
          "{ type = "
              + RandomScenarios.pick(random, "pause", "partition")
              + ", agents = ["
              + random.nextInt(agents)
              + ", "
              + random.nextInt(agents)
              + "], from = "
              + from
              + "ms, until = "
              + (from + random.nextInt(1, 2000))
              + "ms }");
    }
    BitSet leaver = new BitSet();
    leaver.set(random.nextInt(agents));
    boolean restConnected =
        experiment
            .topology()
            .schedule()
            .allLinks()
            .map(links -> new ConnectedComponents(links.without(leaver)).count() == 2)
            .orElse(true);
    if (mayLeave && restConnected && random.nextBoolean()) {
      faults.add(
          "{ type = leave, agents = ["
              + leaver.nextSetBit(0)
              + "], at = "
              + random.nextInt(1000)
              + "ms }");
    }
    return "faults = " + faults + "\n";
  }
}

package org.fenchel.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded scenarios that cover every loss, regularizer and constraint. */
public final class RandomScenarios {
  private RandomScenarios() {}

  public static String pick(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }

  public static String problem(Random random) {
    return objective(random, random.nextInt(2, 9))
        + "topology { graph.type = "
        + pick(random, "ring", "geometric")
        + ", schedule.type = "
        + pick(random, "static", "cyclic")
        + " }\n"
        + "algorithm { "
        + pick(random, "", "weights = laplacian", "step = 0.95", "step = [0.1, 0.9, 0.5]")
        + " }\n";
  }

  /** Any family under any schedule, for at least 5 agents. */
  public static String topology(Random random) {
    String schedule = pick(random, "static", "cyclic", "shuffled", "gossip", "dropout", "mobility");
    String graph =
        schedule.equals("mobility")
            ? "geometric"
            : pick(
                random,
                "ring",
                "path",
                "star",
                "grid",
                "complete",
                "geometric",
                "erdos-renyi",
                "regular",
                "small-world",
                "scale-free");
    return "topology { graph.type = " + graph + ", schedule.type = " + schedule + " }\n";
  }

  /** Units whose limits are often active. */
  public static String allocation(Random random, int agents) {
    List<String> units =
        Stream.generate(
                () ->
                    "{ quadratic = "
                        + random.nextDouble(0.1, 1)
                        + ", linear = "
                        + random.nextDouble(20)
                        + ", min = "
                        + random.nextInt(5)
                        + ", max = "
                        + random.nextInt(5, 12)
                        + " }")
            .limit(agents)
            .toList();
    return "seed = "
        + random.nextInt()
        + "\nproblem { type = allocation, total = "
        + 4.6 * agents
        + ", units = "
        + units
        + " }\n";
  }

  public static String objective(Random random, int agents) {
    List<String> constraints = new ArrayList<>();
    for (int left = random.nextInt(-1, 4); left > 0; left--) {
      constraints.add(
          "{ agents = ["
              + random.nextInt(agents)
              + "], type = "
              + pick(
                  random,
                  "box, lower = -0.3, upper = 0.5",
                  "ball, center = 0.1, radius = 0.7",
                  "halfspace, normal = [1, 2, -1], offset = 0.1",
                  "hyperplane, normal = [1, -1, 1], offset = 0.05")
              + " }");
    }
    return "seed = "
        + random.nextInt()
        + "\nproblem { type = "
        + pick(random, "logistic", "hinge", "least-squares", "pseudo-huber")
        + ", agents = "
        + agents
        + ", l2 = "
        + agents * random.nextDouble(0.5, 3)
        + ", l1 = "
        + pick(random, "0", "2")
        + ", constraints = "
        + constraints
        + ", data { dimension = 3, samples-per-agent = "
        + random.nextInt(1, 7)
        + " } }\n";
  }

  /** A problem, a network, and a method that fits them. */
  public static String anyMethod(Random random, int agents) {
    String smooth =
        "problem.agents = "
            + agents
            + pick(random, "\n", "\nproblem.data { dimension = 35, samples-per-agent = 30 }\n");
    int family = random.nextInt(11);
    if (family >= 8) {
      return family == 8
          ? directed(random, agents)
          : family == 9
              ? autonomous(random, agents) + "stop.certified-error = 1e-12\n"
              : topology(random).replace("mobility", "cyclic")
                  + resources(random, agents)
                  + pick(random, "", "algorithm.type = implicit-fenchel\n");
    }
    if (family < 4) {
      return family < 2 ? implicit(random, agents) : rival(random, agents);
    }
    return topology(random)
        + switch (random.nextInt(6)) {
          case 0 -> allocation(random, agents);
          case 1 -> objective(random, agents);
          case 2 -> objective(random, agents) + "algorithm.weights = curvature\n";
          case 3 ->
              objective(random, agents)
                  + "algorithm.type = "
                  + pick(random, "projected-subgradient", "proximal-minimization")
                  + "\n";
          case 4 -> smooth + "algorithm.type = " + pick(random, "diging", "fenchel") + "\n";
          default ->
              smooth
                  + "topology.directed = true, algorithm.type = "
                  + pick(random, "push-diging", "gradient-push")
                  + "\n";
        };
  }

  /** The implicit method in either of its forms, on any problem and any fixed graph. */
  public static String implicit(Random random, int agents) {
    return topology(random).replace("mobility", "cyclic")
        + (random.nextInt(6) == 0
            ? allocation(random, agents)
            : objective(random, agents) + pick(random, "", "", "algorithm.rank = 1\n"))
        + "algorithm.type = implicit-fenchel\n";
  }

  /** One of the rivals, at times with compression, minibatches and noise. */
  public static String rival(Random random, int agents) {
    String type =
        pick(
            random,
            "dgd",
            "extra",
            "nids",
            "aug-dgm",
            "choco",
            "lead",
            "push-pull",
            "robust-tracking",
            "admm");
    boolean anyLinks = List.of("push-pull", "robust-tracking", "admm").contains(type);
    return (anyLinks
            ? topology(random).replace("mobility", "cyclic")
            : "topology.schedule.type = static\n")
        + "seed = "
        + random.nextInt()
        + ", problem.agents = "
        + agents
        + ", algorithm.type = "
        + type
        + (anyLinks
            ? ""
            : pick(
                random,
                "",
                ", algorithm.compression.type = " + pick(random, "top-k", "random-k", "quantize")))
        + (type.equals("admm") ? "" : pick(random, "", ", algorithm.batch = 2"))
        + pick(random, "\n", "\nnetwork.noise = 0.001\n");
  }

  /** push-fenchel on any problem, over one-way rings and other directed links. */
  public static String directed(Random random, int agents) {
    return objective(random, agents)
        + topology(random)
        + "topology.directed = true, algorithm.type = push-fenchel\n"
        + (random.nextBoolean()
            ? ""
            : "topology { graph.type = "
                + pick(random, "ring", "erdos-renyi")
                + ", schedule.type = "
                + pick(random, "static", "cyclic", "shuffled", "dropout")
                + " }\n");
  }

  /** Agents that stop by themselves, under each method that lets them. */
  public static String autonomous(Random random, int agents) {
    String method =
        pick(
            random,
            "constants = discovered",
            "constants = discovered, weights = laplacian",
            "weights = curvature",
            "step = [0.3, 0.9]",
            "type = implicit-fenchel");
    return objective(random, agents)
        + topology(random).replace("mobility", method.contains("implicit") ? "dropout" : "mobility")
        + "algorithm { "
        + method
        + " }, stop { decided-by = agents, certified-error = 1e-3 }\n";
  }

  /**
   * Units of two to four resources, whose costs are mostly coupled and whose limits are often
   * active.
   */
  public static String resources(Random random, int agents) {
    int resources = random.nextInt(2, 5);
    List<String> units =
        Stream.generate(
                () ->
                    "{ quadratic = "
                        + costMatrix(random, resources)
                        + ", linear = "
                        + random.doubles(resources, 0, 20).boxed().toList()
                        + ", min = "
                        + random.ints(resources, 0, 5).boxed().toList()
                        + ", max = "
                        + random.ints(resources, 5, 12).boxed().toList()
                        + " }")
            .limit(agents)
            .toList();
    return "seed = "
        + random.nextInt()
        + "\nproblem { type = allocation, total = "
        + random.doubles(resources, 4.1 * agents, 4.9 * agents).boxed().toList()
        + ", units = "
        + units
        + " }\n";
  }

  private static List<List<Double>> costMatrix(Random random, int resources) {
    double[] shared =
        random.doubles(resources, -1, 1).map(entry -> entry * random.nextInt(2)).toArray();
    double[] own = random.doubles(resources, 0.1, 1).toArray();
    return IntStream.range(0, resources)
        .mapToObj(
            i ->
                IntStream.range(0, resources)
                    .mapToObj(j -> shared[i] * shared[j] + (i == j ? own[i] : 0))
                    .toList())
        .toList();
  }
}

package org.fenchel.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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
    int family = random.nextInt(8);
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
}

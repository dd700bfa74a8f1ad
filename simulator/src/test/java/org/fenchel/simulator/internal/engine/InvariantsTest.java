package org.fenchel.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.SequentialLoop;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.setup.Experiment;

class InvariantsTest {
  @Property(tries = 20, seed = "1")
  void actorsEqualAPlainLoopAndKeepThePapersInvariants(@ForAll long seed) {
    Random random = new Random(seed);
    int rounds = random.nextInt(1, 600);
    String scenario =
        String.format(
            Locale.ROOT,
            """
            seed = %d
            problem { agents = %d, l2 = %g, data { dimension = %d, samples-per-agent = %d } }
            topology { graph.type = %s, schedule.type = %s }
            algorithm { %s }
            execution.threads = %d
            stop.rounds = %d
            """,
            seed,
            random.nextInt(2, 25),
            Math.pow(10, random.nextDouble(-2, 1)),
            random.nextInt(1, 7),
            random.nextInt(1, 9),
            random.nextBoolean() ? "ring" : "geometric",
            random.nextBoolean() ? "static" : "cyclic",
            random.nextBoolean()
                ? "weights = laplacian"
                : "step = " + random.nextDouble(0.1, 0.999),
            random.nextInt(1, 5),
            rounds);
    Sandbox sandbox = Sandbox.create();
    Sandbox.Result run = sandbox.run(scenario);

    assertThat(Arrays.stream(run.column("dual_residual")).max().orElseThrow()).isLessThan(1e-11);
    double[] dual = run.column("dual_objective");
    for (int k = 1; k < dual.length; k++) {
      assertThat(dual[k]).isLessThanOrEqualTo(dual[k - 1] + 1e-12 * (1 + Math.abs(dual[k])));
    }

    Experiment experiment = sandbox.prepare(scenario);
    Population population = experiment.method().population();
    SequentialLoop loop = new SequentialLoop(population, experiment.topology().schedule());
    IntStream.range(0, rounds).forEach(round -> loop.step());
    double[] states = loop.states();
    double[] iterates =
        IntStream.range(0, states.length)
            .filter(at -> at % population.layout().width() > 0)
            .mapToDouble(at -> states[at])
            .toArray();
    assertThat(
            run.text("agents.csv")
                .lines()
                .skip(1)
                .flatMap(line -> Arrays.stream(line.split(",")).skip(2))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .isEqualTo(iterates);
  }
}

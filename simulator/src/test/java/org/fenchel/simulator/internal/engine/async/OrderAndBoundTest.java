package org.fenchel.simulator.internal.engine.async;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fenchel.agents.Agent;
import org.fenchel.agents.AgentSetup;
import org.fenchel.agents.Inbox;
import org.fenchel.agents.Method;
import org.fenchel.agents.MethodScales;
import org.fenchel.agents.Requirement;
import org.fenchel.agents.Round;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded networks with every fault that rounds can bear. Run more with {@code -Dseeds=2000}. */
class OrderAndBoundTest {
  private static final int ROUNDS = 25;

  private final Sandbox sandbox = Sandbox.create();

  /** Sends the number of its round, and notes the round of each message that it uses. */
  private record Probe(Map<List<Integer>, Integer> used) implements Method {
    @Override
    public String type() {
      return "probe";
    }

    @Override
    public Set<Requirement> needs() {
      return Set.of();
    }

    @Override
    public double automaticStep(MethodScales scales) {
      return 1;
    }

    @Override
    public Agent start(AgentSetup setup) {
      return new Agent() {
        @Override
        public double[] message(Round round) {
          return new double[] {round.number()};
        }

        @Override
        public void update(Round round, Inbox inbox) {
          for (int k = 0; k < inbox.size(); k++) {
            used.put(
                List.of(round.number(), inbox.sender(k), setup.problem().agent()),
                (int) inbox.message(k)[0]);
          }
        }

        @Override
        public double[] x() {
          return new double[setup.problem().dimension()];
        }
      };
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 12));
  }

  /** The first from this seed on that runs in rounds, and has a common x. */
  private String draw(long seed) {
    return LongStream.iterate(seed, next -> next + 1_000_000)
            .mapToObj(next -> RandomDynamics.draw(next, "admm", sandbox))
            .filter(text -> text.contains("protocol = synchronized"))
            .findFirst()
            .orElseThrow()
        + "\nstop { rounds = "
        + ROUNDS
        + ", primal-error = null }\n";
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void noMessageIsOlderThanTheBoundAndOrderedLinksKeepTheirOrder(int seed) {
    String scenario = draw(seed);
    int staleness = seed % 5;
    String bounded = scenario + "execution { protocol = bounded, staleness = " + staleness + " }\n";
    Probe probe = new Probe(new HashMap<>());
    Experiment experiment =
        sandbox.prepared(bounded + "algorithm.type = probe", Plugins.NONE.with(probe)).experiment();
    new SequentialClock(experiment).after(ROUNDS);
    assertWithinBound(probe.used, experiment.topology().schedule(), staleness, bounded);

    Sandbox.Result run = sandbox.run(bounded + "network.order = fifo, monitor.messages = true");
    Map<String, Double> last = new HashMap<>();
    for (Map<String, String> event : run.table("events.csv")) {
      if (event.get("event").matches("message|duplicate")) {
        double arrival = Double.parseDouble(event.get("arrival"));
        assertThat(last.put(event.get("agent") + " " + event.get("to"), arrival))
            .as(bounded)
            .matches(before -> before == null || before <= arrival);
      }
    }
    assertThat(last).isNotEmpty();
    if (staleness == 0) {
      assertThat(run.text("agents.csv"))
          .as(bounded)
          .isEqualTo(sandbox.run(scenario).text("agents.csv"));
    }
  }

  private static void assertWithinBound(
      Map<List<Integer>, Integer> used, Schedule schedule, int staleness, String scenario) {
    List<Adjacency> links =
        IntStream.range(0, ROUNDS).mapToObj(round -> new Adjacency(schedule.links(round))).toList();
    for (int round = 1; round <= ROUNDS; round++) {
      for (int from = 0; from < schedule.agents(); from++) {
        for (int to : links.get(round - 1).receivers(from)) {
          int sender = from;
          int due =
              IntStream.rangeClosed(1, round - staleness)
                  .filter(earlier -> links.get(earlier - 1).sends(sender, to))
                  .max()
                  .orElse(0);
          assertThat(used.getOrDefault(List.of(round, from, to), 0))
              .as("round %d, from %d to %d, in %s", round, from, to, scenario)
              .isBetween(due, round);
        }
      }
    }
  }

  @Test
  void aBoundSparesTheWaitForSlowLinks() {
    String slow =
        "problem.agents = 6, stop.rounds = 60, execution { mode = async, protocol = bounded },"
            + " network.latency.mean = 100ms, execution.staleness = ";
    assertThat(sandbox.simulate(slow + 20).get(60).value(Column.TIME))
        .isLessThan(sandbox.simulate(slow + 0).get(60).value(Column.TIME) / 2);
    assertThat(sandbox.refusal(slow + "1, algorithm.type = push-fenchel"))
        .contains("execution.protocol = bounded");
  }
}

package org.fenchel.simulator.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fenchel.simulator.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The slips of a new user, and what each message must tell them. */
class NewcomerTest {
  private final Sandbox sandbox = Sandbox.create();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
          problem { agents = 10 => line 1: a bracket that opens here is never closed
          problem.agents = 1,000 => A scenario is HOCON
          variants { step-0.1 { algorithm.step = 0.1 } } => needs quotes if it holds a dot
          algorithm.type = curvature => set algorithm.weights
          algorithm.type = descent-of-mine => needs --plugin
          include "paper" => fenchel examples
          topology.schedule.file = late.txt => such as topology.schedule.columns
          """)
  void aSlipInAScenario(String scenario, String advice) {
    sandbox.write("late.txt", "0 1 100\n0 2 300\n1 2 200\n1 0 100\n2 0 300\n");
    assertThat(sandbox.refusal(scenario)).contains(advice);
  }

  @Test
  void aResultInTheWrongPlace() {
    Path run = sandbox.run("stop.rounds = 1").folder();
    assertThat(sandbox.command("run", run.toString()).err()).contains("scenario.conf", "resume");
    assertThat(sandbox.command("report", run.resolve("agents.csv").toString()).err())
        .contains("give the folder");
    assertThat(
            sandbox
                .command("report", run.toString(), "--out", run.resolve("figure.pdf").toString())
                .err())
        .contains("use fenchel plot");
  }

  @Test
  void aKeyWithoutEffectSaysWhy() {
    assertThat(sandbox.run("topology.graph { type = ring, degree = 4 }, stop.rounds = 1").err())
        .contains("given topology.graph.type = ring");
  }

  @Test
  void thePaperScenarioGivesWayToAUsersGraphAndRule() {
    Sandbox.Result run =
        sandbox.run(
            Path.of("paper"),
            "topology.graph.file=" + sandbox.write("graph.txt", "0 1\n1 2\n"),
            "stop.primal-error=1e-6");
    assertThat(run.number("/agents")).isEqualTo(3);
    assertThat(run.status()).isEqualTo("converged");
  }

  @Test
  void theSummaryGivesTheScalesOfAStandardizedSolution() {
    sandbox.write("rows.csv", "1,7,0\n5,7,1\n");
    assertThat(
            sandbox
                .run("problem.data { file = rows.csv, standardize = true }, stop.rounds = 1")
                .summary()
                .get("standardization"))
        .hasToString("{\"deviations\":[2.0,0.0],\"means\":[3.0,7.0]}");
  }
}

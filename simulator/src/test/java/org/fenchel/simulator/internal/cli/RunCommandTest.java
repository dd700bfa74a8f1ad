package org.fenchel.simulator.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.fenchel.simulator.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  private final Sandbox sandbox = Sandbox.create();

  @Test
  void anEmptyScenarioIsThePapersExperiment() {
    Sandbox.Result empty = sandbox.run("");
    assertThat(empty.results()).isEqualTo(sandbox.run(Path.of("paper")).results());
    assertThat(empty.column("round")).hasSize(1001);
    assertThat(empty.out()).contains("finished", empty.folder().toString());
    assertThat(empty.text("run.log")).contains("50 agents", "finished after 1000 rounds");
    assertThat(empty.err()).isEmpty();
  }

  @Test
  void theResolvedScenarioRepeatsTheRunFromAnotherFolder() {
    sandbox.write("parts/rows.csv", "a,b,y\n1,2,1\n2,1,0\n0,1,1\n3,3,0\n");
    sandbox.write("parts/data.conf", "problem.data.file = rows.csv\nproblem.l2 = ${vars.ridge}");
    Sandbox.Result first =
        sandbox.run(
            "include \"parts/data.conf\"\nvars.ridge = 1\nproblem.agents = 3",
            "vars.ridge=0.25",
            "stop.rounds=20");
    assertThat(first.text("scenario.conf"))
        .contains("problem.l2 = 0.25", "algorithm.weights = metropolis");
    Sandbox.Result again = sandbox.run(first.folder().resolve("scenario.conf"));
    assertThat(again.results()).isEqualTo(first.results());
    assertThat(again.err()).doesNotContain("warning");
  }

  @Test
  void anAccuracyRuleYieldsTheStateOfExactlyItsRound() {
    Sandbox.Result stopped =
        sandbox.run("stop.primal-error = 0.01, monitor.every = 7, execution.threads = 3");
    double[] errors = stopped.column("primal_error");
    assertThat(stopped.status()).isEqualTo("converged");
    assertThat(errors[errors.length - 2]).isGreaterThan(0.01);
    assertThat(stopped.results())
        .isEqualTo(
            sandbox
                .run("monitor.every = 7, stop.rounds = " + (int) stopped.number("/rounds"))
                .results());
  }

  @Test
  void theLastRoundAlwaysHasARow() {
    assertThat(sandbox.run("monitor.every = 400").column("round"))
        .containsExactly(0, 400, 800, 1000);
    assertThat(sandbox.run("stop.rounds = 0").column("round")).containsExactly(0);
  }

  @Test
  void trafficCountsBothDirectionsOfEachLink() {
    Sandbox.Result ring =
        sandbox.run(
            "problem.agents = 4, topology { graph.type = ring, schedule.type = static },"
                + " stop.rounds = 2");
    assertThat(ring.column("messages")).containsExactly(0, 8, 16);
    assertThat(ring.column("floats")).containsExactly(0, 48, 96);
  }

  @Test
  void doubtfulSettingsRunWithAWarning() {
    Sandbox.Result run =
        sandbox.run(
            "algorithm.step = 1.1, topology.graph { type = ring, radius = 2 }, stop { rounds = 3,"
                + " primal-error = 1e-9 }");
    assertThat(run.exit()).isZero();
    assertThat(run.err())
        .contains(
            "proven range (0, 1)",
            "radius = 2: no run uses this key",
            "stop.rounds = 3 was reached");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm.step = 50",
        "algorithm.step = 1e200",
        "algorithm.step = 50, monitor.every = 5000"
      })
  void anExplodingRunEndsAsDiverged(String scenario) {
    Sandbox.Result run = sandbox.run(scenario, "stop.rounds=100000");
    assertThat(run.exit()).as(run.err()).isEqualTo(3);
    assertThat(run.status()).isEqualTo("diverged");
    assertThat(run.number("/rounds")).isLessThan(1000);
  }

  @Test
  void forceReplacesOnlyWhatARunWrites() {
    Path notes = sandbox.write("out/notes.txt", "mine");
    String out = notes.getParent().toString();
    assertThat(sandbox.command("run", "paper", "--out", out).err()).contains("--force");
    assertThat(sandbox.command("run", "paper", "--out", out, "--force").exit()).isZero();
    assertThat(sandbox.command("run", "paper", "--out", out, "--force", "--set", "seed=x").exit())
        .isEqualTo(2);
    assertThat(notes).hasContent("mine");
    assertThat(notes.resolveSibling("summary.json")).exists();
  }

  @Test
  void forceNeverReplacesTheUsersOwnScenario() {
    Path own = sandbox.write("scenario.conf", "# my comments");
    assertThat(
            sandbox
                .command("run", own.toString(), "--out", sandbox.folder().toString(), "--force")
                .exit())
        .isEqualTo(2);
    assertThat(own).hasContent("# my comments");
  }

  @Test
  void checkGivesTheConstantsOfSectionFive() {
    JsonNode facts = sandbox.check("algorithm.weights = laplacian");
    assertThat(facts.get("theta").asDouble()).isEqualTo(0.04);
    assertThat(facts.get("step").asDouble()).isEqualTo(1 / 1250.0);
    assertThat(facts.get("window").asInt()).isEqualTo(5);
  }
}

package org.fenchel.simulator.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.fenchel.simulator.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubstitutionsTest {
  private final Sandbox sandbox = Sandbox.create();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
          two = ${variants.one} { monitor.every = 2 }                         => problem.l2 = 9
          two = ${variants.one}, two.monitor.every = 2                        => problem.l2 = 9
          two = ${vars.template} { monitor.every = 2 }                        => problem.l1 = 9
          three = ${variants.one} { seed = 4 }, two = ${variants.three} { }   => problem.l2 = 9
          two = ${variants.one} { vars.b = 5 }                                => problem.l1 = 5
          two = ${variants.one} { vars.b = ${vars.c}, vars.c = ${vars.a}0 }   => problem.l1 = "90"
          two = ${variants.one} { stop.rounds = ${stop.rounds}2 }             => stop.rounds = "12"
          two { algorithm.step += 0.25 }                                      => algorithm.step = [0.25]
          """)
  void aVariantSeesTheSweepAndItsOwnKeysInWhatItInherits(String variant, String line) {
    Sandbox.Result study =
        sandbox.run(
            """
            vars { a = 1, b = 0, template.problem.l1 = ${vars.a} }
            problem.agents = 3, stop.rounds = 1, sweep { "vars.a" = [1, 9] }
            variants { one { problem { l2 = ${vars.a}, l1 = ${vars.b} } }
            """
                + variant
                + " }");
    String folder =
        study
            .text("runs.csv")
            .lines()
            .filter(row -> row.contains(",two,9,"))
            .findFirst()
            .orElseThrow()
            .split(",", -1)[0];
    assertThat(study.text(folder + "/scenario.conf").lines()).contains(line);
    assertThat(study.err()).doesNotContain("changes no run");
  }

  @Test
  void aNameUnderVarsThatChangesNothingIsNamed() {
    Sandbox.Result study =
        sandbox.run(
            "vars { used = 1, idle = 1, unread = 1 }, problem { agents = 3, l2 = ${vars.used},"
                + " huber-width = ${vars.unread} }, stop.rounds = 0, sweep.vars { used = [1, 2],"
                + " idle = [1, 2], unread = [1, 2] }",
            "vars.usde=3",
            "vars.used=3");
    assertThat(study.err())
        .contains("sweep of vars.idle", "sweep of vars.unread", "--set vars.usde")
        .doesNotContain("vars.used");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "problem { agents = 3, names = [007, 1.50, 1e3] }",
        "problem { type = allocation, total = 3, units = [{ name = 007, quadratic = 1 }, { name ="
            + " 1.50, quadratic = 2 }, { name = 1e3, quadratic = 3 }] }"
      })
  void namesThatLookLikeNumbersSurviveAResume(String problem) {
    Sandbox.Result run =
        sandbox.resume(sandbox.run(problem + ", stop.rounds = 1").folder(), "stop.rounds=2");
    assertThat(run.text("agents.csv").lines().map(line -> line.split(",", -1)[1]))
        .containsExactly("name", "007", "1.50", "1e3");
  }

  @Test
  void aRepeatedNameIsNamed() {
    assertThat(sandbox.refusal("problem { agents = 3, names = [a, b, a] }"))
        .contains("\"a\" is repeated");
    String units =
        "stop.rounds = 1, problem { type = allocation, total = 3, units = [{ name = u, quadratic ="
            + " 1 }, { name = u, quadratic = 2 }] }\n";
    assertThat(sandbox.run(units).err()).contains("\"u\" is repeated");
    assertThat(
            sandbox.refusal(
                units
                    + "execution.mode = async, faults = [{ type = pause, agents = [u], from = 0s,"
                    + " until = 1s }]"))
        .contains("several agents have this name");
  }
}

package org.fenchel.simulator.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private final Sandbox sandbox = Sandbox.create();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "check",
        "examples",
        "keys",
        "resume",
        "report",
        "export",
        "worker",
        "completion"
      })
  void everyCommandHasHelpWithAnExample(String command) {
    assertThat(sandbox.command("--help").out()).contains("\n  " + command + " ");
    assertThat(sandbox.command(command, "--help").out())
        .containsPattern("Example: .*fenchel " + command);
  }

  @ParameterizedTest
  @CsvSource({
    "paper, did you mean run paper?",
    "rnu paper, did you mean run?",
    "run paper stop.rounds=5, write --set KEY=VALUE",
    "run paper --rounds 5, --set KEY=VALUE",
    "run paper lasso, one argument too many",
    "run, SCENARIO",
    "keys netwrok, did you mean network?",
    "worker --join nowhere, expected HOST:PORT",
    "run paper --listen :1, needs --workers"
  })
  void aMistakeGetsAShortMessageThatSaysWhatToType(String line, String message) {
    Sandbox.Result result = sandbox.command(line.split(" "));
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(result.err().lines()).hasSizeLessThan(3);
  }

  @Test
  void keysListsEachKeyWithItsDefaultAndMeaning() {
    assertThat(sandbox.command("keys").out())
        .contains(
            Arrays.stream(Key.values())
                .map(
                    key ->
                        key.path() + key.fallback().map(value -> " = " + value).orElse(" (unset)"))
                .toList());
    assertThat(sandbox.command("keys", "network.lo").out().lines())
        .containsExactly("network.loss = 0", "    The share of messages lost.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          problem.type = hinge                                            => algorithm.type = implicit-fenchel usually
          execution { mode = async, protocol = ledger }                   => implicit-fenchel and execution.protocol = native
          topology.schedule.type = mobility                               => algorithm.weights = curvature
          topology.schedule.type = mobility, problem.type = hinge         => ''
          topology.schedule.type = mobility, problem.data.dimension = 101 => ''
          algorithm.type = implicit-fenchel                               => ''
          stop.rounds = 5000                                              => ''
          """)
  void aRunThatEndsFarIsAdvisedOnlyWhatHelps(String keys, String advice) {
    String printed = sandbox.run("problem.agents = 5, stop.rounds = 3\n" + keys).out();
    assertThat(printed).contains(advice);
    assertThat(printed.contains("far from the optimum")).isEqualTo(!advice.isEmpty());
  }

  @Test
  void theCompletionScriptCompletesInBash() throws IOException {
    Path script =
        sandbox.write(
            "complete.sh",
            sandbox.command("completion").out()
                + """

                COMP_WORDS=(fenchel run pap) COMP_CWORD=2 COMP_LINE='fenchel run pap'
                _complete_fenchel 2>/dev/null
                echo "${COMPREPLY[@]}"
                """);
    assumeTrue(Files.exists(Path.of("/bin/bash")));
    assertThat(new ProcessBuilder("/bin/bash", script.toString()).start().getInputStream())
        .hasContent("paper\n");
  }
}

package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows the manual with the packaged jar, as a reader would. */
class ManualIT {
  private final Sandbox sandbox = Sandbox.create();

  @Test
  void theTutorialWorksAsWritten() throws IOException {
    Matcher block =
        Pattern.compile("(?s)(?:[Ss]ave this[^`]*`([^`]+)`(?:(?!```).)*)?```(\\w+)\n(.*?)```")
            .matcher(Sandbox.read(Path.of("../docs/tutorial.md")));
    while (block.find()) {
      if (block.group(1) != null) {
        sandbox.write(block.group(1), block.group(3));
        continue;
      }
      for (String line : block.group(3).lines().toList()) {
        Launched command =
            Launched.start(sandbox, List.of(), line.replace("./fenchel ", "").split(" "));
        assertThat(command.exit()).as("%s: %s", line, command.printed()).isZero();
        assertThat(command.printed()).as(line).doesNotContainIgnoringCase("warning");
      }
    }
    List<String> table = Files.readAllLines(sandbox.folder().resolve("runs/loss/runs.csv"));
    int column = List.of(table.get(0).split(",")).indexOf("primal_error");
    assertThat(table.subList(1, table.size()))
        .hasSize(18)
        .allMatch(
            row -> row.contains("stale") != Double.parseDouble(row.split(",", -1)[column]) < 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "tr"})
  void theLocaleChangesNothing(String language) throws IOException {
    String scenario =
        "algorithm.type = DIGING, problem.agents = 5, stop.rounds = 1200, execution { mode = async,"
            + " protocol = SYNCHRONIZED }";
    Sandbox.Result usual = sandbox.run(scenario);
    Launched run =
        Launched.start(
            sandbox,
            List.of(
                "-Duser.language=" + language,
                "-Duser.country=" + language.toUpperCase(Locale.ROOT)),
            "run",
            "test.conf",
            "--out",
            "abroad");
    assertThat(run.exit()).as(run.printed()).isZero();
    Sandbox.Result abroad = new Sandbox.Result(0, "", "", sandbox.folder().resolve("abroad"));
    assertThat(abroad.results() + abroad.text("scenario.conf"))
        .isEqualTo(usual.results() + usual.text("scenario.conf"));
    assertThat(run.printed())
        .startsWith("finished after 1,200 rounds")
        .contains(usual.out().lines().skip(1).limit(3).toList());
  }
}

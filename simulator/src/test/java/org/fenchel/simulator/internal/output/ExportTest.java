package org.fenchel.simulator.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.simulator.RandomScenarios;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.hocon.Bundled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  @Property(tries = 30, seed = "1")
  void anExportReproducesItsOriginal(@ForAll long seed) {
    Random random = new Random(seed);
    assertReproduced(
        Sandbox.create(),
        RandomScenarios.objective(random, random.nextInt(5, 10))
            + RandomScenarios.topology(random)
            + "stop.rounds = "
            + random.nextInt(40));
  }

  @Test
  void emptyRoundsNamesAndAgentsWithoutRowsSurvive() {
    Sandbox sandbox = Sandbox.create();
    sandbox.write("rows.csv", "site,u,y\n=a,1,yes\nNew York,2,no\n=a,5,no\n");
    sandbox.write("edges.csv", "from,to\n=a,New York\nNew York,z\n");
    assertReproduced(
        sandbox,
        """
        problem { data { file = rows.csv, agent = site, standardize = true }, constraints = [{ type = box, upper = -0.1, agents = ["z"] }] }
        topology { graph.file = edges.csv, schedule { type = dropout, probability = 1, window = 4 } }
        stop.rounds = 10
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dispatch", "predictive-control", "xiao-boyd"})
  void otherKindsOfProblemSurvive(String name) {
    assertReproduced(Sandbox.create(), Bundled.text(name).orElseThrow() + "stop.rounds = 30");
  }

  private static void assertReproduced(Sandbox sandbox, String scenario) {
    String original = sandbox.run(scenario).results();
    Sandbox.Result export =
        sandbox.command(
            "export",
            sandbox.folder().resolve("test.conf").toString(),
            "--out",
            sandbox.folder().resolve("copy").toString());
    assertThat(export.exit()).as(export.err()).isZero();
    Sandbox.Result copy = sandbox.run(sandbox.folder().resolve("copy/scenario.conf"));
    assertThat(copy.results()).isEqualTo(original);
    assertThat(copy.err()).doesNotContain("no run uses");
  }
}

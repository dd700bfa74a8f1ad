package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fenchel.simulator.internal.scenario.hocon.Bundled;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BundledScenariosTest {
  static List<String> names() {
    return Bundled.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void saysWhatItShowsAndRunsWithoutAWarning(String name) {
    assertThat(Bundled.text(name).orElseThrow()).startsWith("# ");
    Sandbox.Result run =
        Sandbox.create().run(Path.of(name), "repetitions=1", "execution.agents-per-actor=auto");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("warning");
  }
}

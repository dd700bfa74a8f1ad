package org.fenchel.simulator.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code monitor.reference = none}, and the stop rules that need no optimum. */
class NoReferenceTest {
  private static final String SMALL = "problem { agents = 6, l2 = 8 }\n";
  private static final String NONE = "monitor.reference=none";

  private final Sandbox sandbox = Sandbox.create();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "monitor { objective-gap = true, agents = [1] }",
        "algorithm.type = diging, problem.data.drift.every = 9",
        "execution.mode = async, faults = [{ type = leave, agents = [2], at = 100ms }],"
            + " topology.graph.type = complete",
        "problem { type = allocation, agents = 2, l2 = null, total = 5, units = [{ quadratic = 1,"
            + " max = 2 }, { quadratic = 2 }] }"
      })
  void onlyTheColumnsThatNeedTheOptimumAreEmpty(String keys) {
    Sandbox.Result with = sandbox.run(SMALL + keys, "stop.rounds=40");
    Sandbox.Result without =
        sandbox.resume(
            sandbox.run(SMALL + keys, "stop.rounds=20", NONE).folder(), "stop.rounds=40");

    List<Map<String, String>> expected = with.table("convergence.csv");
    expected.forEach(
        row ->
            Stream.of("primal_error", "dual_error", "objective_gap")
                .forEach(column -> row.replace(column, "")));
    assertThat(without.table("convergence.csv")).isEqualTo(expected);
    assertThat(without.text("agents.csv")).isEqualTo(with.text("agents.csv"));
    assertThat(without.summary().get("reference").isNull()).isTrue();
    assertThat(without.out() + without.text("summary.json")).doesNotContain("NaN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fenchel", "implicit-fenchel"})
  void aRunStopsAtTheFirstRowWithBothErrorsWithinTheRule(String method) {
    Sandbox.Result run =
        sandbox.run(SMALL, "algorithm.type=" + method, "stop.consensus-error=1e-7", NONE);

    double[] spread = run.column("consensus_error");
    double[] residual = run.column("dual_residual");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(
            IntStream.range(0, spread.length)
                .filter(row -> spread[row] <= 1e-7 && residual[row] <= 1e-7))
        .containsExactly(spread.length - 1);
    assertThat(run.number("/solution/0"))
        .isCloseTo(sandbox.run(SMALL, "stop.rounds=0").number("/reference/x/0"), within(1e-6));
  }

  @Test
  void theCertificateNeedsNoOptimum() {
    String scenario = SMALL + "stop.certified-error = 1e-3";

    assertThat(sandbox.run(scenario, NONE).number("/rounds"))
        .isEqualTo(sandbox.run(scenario).number("/rounds"))
        .isLessThan(1e5);
  }

  @Test
  void aStudyIsRankedAndDrawnByItsConsensusError() {
    Sandbox.Result study =
        sandbox.run(
            SMALL
                + "stop { consensus-error = 1e-9, rounds = 20 }, variants { a.algorithm.step ="
                + " 0.001, b.algorithm.step = 0.5 }",
            NONE);

    assertThat(study.out())
        .containsSubsequence("consensus error", "\nb ", "\na ")
        .doesNotContain("NaN");
    Path figure = sandbox.folder().resolve("errors.svg");
    sandbox.command("plot", study.folder().toString(), "--out", figure.toString());
    assertThat(Sandbox.read(figure)).contains("Consensus error");
  }

  @Test
  void anExplosionIsStillNoticed() {
    assertThat(sandbox.run(SMALL + "algorithm { type = dgd, step = 10 }", NONE).status())
        .isEqualTo("diverged");
  }

  @ParameterizedTest
  @CsvSource({
    "stop.primal-error = 1, stop on stop.certified-error",
    "monitor.theorem-bound = true, needs the reference optimum",
    "algorithm.step = tuned, tuning ranks its trials",
    "'algorithm.type = diging, stop.consensus-error = 1', only the fenchel methods"
  })
  void whatNeedsMoreIsRefused(String keys, String message) {
    assertThat(sandbox.refusal(SMALL + keys, NONE)).contains(message);
  }
}

package org.fenchel.simulator.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.fenchel.simulator.Fenchel;
import org.fenchel.simulator.Result;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Digests;
import org.fenchel.simulator.internal.output.FolderLock;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LostWorkTest {
  private static final String ASYNC =
      "problem.agents = 6, execution.mode = async, network.loss = 0.2, monitor.messages = true\n";

  private final Sandbox sandbox = Sandbox.create();

  @ParameterizedTest
  @CsvSource({
    "rounds, agents.csv",
    "rounds, summary.json",
    "rounds, network.json",
    "rounds, scenario.conf",
    "async, agents.csv",
    "async, summary.json",
    "async, events.csv",
    "async, convergence.csv"
  })
  void aFileThatWasEmptiedOrCutShortIsWrittenAgain(String mode, String name) throws IOException {
    Sandbox.Result study =
        sandbox.run(
            "problem.agents = 4, stop.rounds = 30, repetitions = 2, execution.mode = " + mode);
    Path file = study.folder().resolve("02-seed-2").resolve(name);
    String whole = timeless(file);
    String table = study.text("runs.csv");
    for (String left :
        List.of(
            "",
            whole
                .substring(
                    0, name.equals("scenario.conf") ? whole.indexOf('\n') : whole.length() / 2)
                .stripTrailing())) {
      Files.writeString(file, left);
      Sandbox.Result resumed = sandbox.resume(study.folder());
      assertThat(resumed.exit()).as(resumed.err()).isZero();
      assertThat(resumed.err()).doesNotContain("01-seed-1");
      assertThat(timeless(file)).isEqualTo(whole);
      assertThat(study.text("runs.csv")).isEqualTo(table);
    }
  }

  private static String timeless(Path file) {
    return Sandbox.read(file).replaceFirst("(?s)\"seconds\".*", "");
  }

  @Test
  void aKilledAsyncRunKeepsItsLogUntilTheReplayHasCaughtUp() throws IOException {
    Sandbox.Result run = sandbox.run(ASYNC + "stop.rounds = 3000, monitor.messages = false");
    String whole = run.results();
    String killed = whole.substring(0, run.text("convergence.csv").length() - 3000);
    Files.writeString(run.folder().resolve("convergence.csv"), killed);
    Files.delete(run.folder().resolve("summary.json"));
    assertThat(sandbox.resume(run.folder(), "stop.rounds=100").err()).contains("already done 2,9");

    // The wall time counts from where the log ends, so even the shortest gets there.
    Sandbox.Result brief = sandbox.resume(run.folder(), "stop.wall-time=1ns");
    assertThat(brief.text("convergence.csv"))
        .startsWith(killed.substring(0, killed.lastIndexOf('\n')));
    assertThat(sandbox.resume(run.folder(), "stop.wall-time=null").results()).isEqualTo(whole);
  }

  @Test
  void aResumptionThatIsStoppedEarlyLeavesTheEarlierResults() throws IOException {
    Sandbox.Result run =
        sandbox.run(ASYNC + "stop.rounds = 20000, monitor { every = 10, messages = false }");
    String before = run.results() + run.text("summary.json") + run.text("scenario.conf");
    RunFolder folder = new RunFolder(run.folder());
    Files.delete(folder.file(RunFolder.CHECKPOINT));
    Resumption earlier =
        Resumption.open(
            folder, List.of("stop.rounds=30000"), Plugins.NONE, Workers.NONE, new Diagnostics());
    Thread.currentThread().interrupt();
    List<FinishedRun> runs =
        new StudyRunner(earlier.study(), folder, row -> {}, earlier, Optional.empty()).run(0);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(runs.get(0).stopReason().reason()).contains("keeps its earlier 20,000 rounds");
    assertThat(run.results() + run.text("summary.json") + run.text("scenario.conf"))
        .isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rounds", "async"})
  void eachResumptionGetsTheWallTimeAnew(String mode) {
    Sandbox.Result run =
        sandbox.run(
            "problem.agents = 6, stop { wall-time = 300ms, rounds = 1e9 }, monitor.every = 50,"
                + " execution.mode = "
                + mode);
    double first = run.number("/rounds");
    assertThat(sandbox.resume(run.folder()).number("/rounds")).isGreaterThan(first);
  }

  @Test
  void aResumedLogKeepsItsStoredColumns() throws IOException {
    Sandbox.Result run = sandbox.run("problem.agents = 4, stop.rounds = 3");
    Files.delete(run.folder().resolve("checkpoint.bin"));
    Files.writeString(
        run.folder().resolve("convergence.csv"), "round,messages,later,primal_error\n0,0,,1.5\n");
    assertThat(sandbox.resume(run.folder(), "stop.rounds=5").text("convergence.csv").lines())
        .hasSize(7)
        .startsWith("round,messages,later,primal_error")
        .allMatch(line -> line.split(",", -1).length == 4);
    assertThat(sandbox.resume(run.folder(), "stop.rounds=9").column("primal_error"))
        .isEqualTo(sandbox.run("problem.agents = 4, stop.rounds = 9").column("primal_error"));
  }

  @Test
  void aStudyStopsAtAnInputThatHasChanged() throws IOException {
    Path rows = sandbox.write("rows.csv", "2,1\n3,0\n1,1\n");
    Diagnostics diagnostics = new Diagnostics();
    Path scenario =
        sandbox.write(
            "study.conf",
            "problem { agents = 2, data.file = rows.csv }, stop.rounds = 2, repetitions = 50");
    Study study =
        Study.prepare(
            ScenarioSource.load(scenario.toString(), List.of(), diagnostics),
            Plugins.NONE,
            diagnostics);
    String digest = Digests.of(rows);
    sandbox.write("rows.csv", "5,1\n3,0\n1,1\n");
    study.plans().forEach(PlannedRun::release);
    RunFolder folder = new RunFolder(sandbox.folder());
    assertThat(new StudyRunner(study, folder, row -> {}, History.NONE, Optional.empty()).run(0))
        .isNotEmpty()
        .hasSizeLessThanOrEqualTo(Runtime.getRuntime().availableProcessors())
        .allMatch(run -> run.stopReason().reason().contains("rows.csv has changed"));
    assertThat(folder.file(RunFolder.PLAN)).content().contains(digest);
  }

  @Test
  void interruptingTheCallingThreadStopsAStudyThatThenResumes() {
    Path scenario =
        sandbox.write(
            "study.conf",
            "problem.agents = 4, stop.rounds = 1e9, monitor.every = 1000, repetitions = 2");
    Path out = sandbox.folder().resolve("out");
    FutureTask<List<Result>> study =
        new FutureTask<>(
            () -> {
              List<Result> results = Fenchel.scenario(scenario.toString()).run(out);
              assertThat(Thread.currentThread().isInterrupted()).isTrue();
              return results;
            });
    Thread caller = new Thread(study);
    caller.start();
    await()
        .ignoreExceptions()
        .until(() -> Files.size(out.resolve("01-seed-1/convergence.csv")) > 500);
    caller.interrupt();
    assertThat(study)
        .succeedsWithin(Duration.ofMinutes(1))
        .satisfies(
            results ->
                assertThat(results)
                    .isNotEmpty()
                    .allMatch(result -> result.status().equals("interrupted")));
    assertThat(sandbox.resume(out, "stop.primal-error=1e-6").text("runs.csv").lines().skip(1))
        .hasSize(2)
        .allMatch(row -> row.contains(",converged,"));
  }

  @Test
  void nothingReplacesTheFilesOfARunThatIsUnderWay() throws IOException {
    Sandbox.Result study = sandbox.run("problem.agents = 4, stop.rounds = 1, repetitions = 2");
    Path member = study.folder().resolve("01-seed-1");
    String stored = study.text("01-seed-1/scenario.conf");
    for (Path locked : List.of(study.folder(), member)) {
      try (FolderLock lock = FolderLock.on(new RunFolder(locked))) {
        for (Path out : List.of(lock.folder().path(), study.folder(), member)) {
          assertThat(sandbox.command("export", "paper", "--force", "--out", out.toString()).err())
              .contains("in use");
          assertThat(sandbox.command("run", "paper", "--force", "--out", out.toString()).err())
              .contains("in use");
        }
      }
    }
    assertThat(study.text("01-seed-1/scenario.conf")).isEqualTo(stored);
  }
}

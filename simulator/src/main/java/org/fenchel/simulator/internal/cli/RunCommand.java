package org.fenchel.simulator.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.study.Finished;
import org.fenchel.simulator.internal.study.Study;
import org.fenchel.simulator.internal.study.StudyRunner;
import org.fenchel.simulator.internal.text.Remarks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fenchel run}. */
@Command(
    name = "run",
    description = "Runs a scenario or a study, and writes its results to a folder.",
    footer = {"", "Example: fenchel run paper --set stop.primal-error=1e-6 --out runs/first"})
final class RunCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ScenarioArguments scenario = new ScenarioArguments();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. The default is a new folder under runs/.")
  private @Nullable Path out;

  @Option(
      names = "--force",
      description = "Replaces an earlier run in DIR. Other files there are kept.")
  private boolean force;

  @Option(names = "--quiet", description = "Prints only warnings and errors.")
  private boolean quiet;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long since = System.nanoTime();
    Remarks remarks = new Remarks();
    Study study = scenario.prepare(remarks);
    try (Signals signals = new Signals()) {
      RunFolder folder =
          out == null
              ? RunFolder.fresh(Path.of("runs"), study.name())
              : RunFolder.claim(out, force, RunFolder.FILES, study.inputs());
      console.tell(remarks, quiet);
      RunListener listener = new RunListener(console, study, quiet, signals::received);
      List<Finished> runs = new StudyRunner(study, folder, listener).run(since);
      listener.close(runs, folder, (System.nanoTime() - since) / 1e9);
      // In a study, divergence is a finding.
      return runs.stream()
          .map(run -> run.ending().status())
          .filter(status -> study.isSingleRun() || status != Status.DIVERGED)
          .mapToInt(ExitCode::of)
          .max()
          .orElse(ExitCode.OK);
    }
  }
}

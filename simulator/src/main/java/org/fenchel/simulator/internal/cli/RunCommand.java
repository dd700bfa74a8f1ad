package org.fenchel.simulator.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.hocon.Source;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.run.Runner;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.text.Remarks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fenchel run}. */
@Command(
    name = "run",
    description = "Runs a scenario and writes its results to a folder.",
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
  public Integer call() {
    long since = System.nanoTime();
    Remarks remarks = new Remarks();
    Source source = scenario.load(remarks);
    Experiment experiment = ScenarioArguments.prepare(source, remarks);

    try (Signals signals = new Signals()) {
      RunFolder folder =
          out == null
              ? RunFolder.fresh(Path.of("runs"), source.name())
              : RunFolder.claim(
                  out, force, RunFolder.FILES, ScenarioArguments.inputs(source, experiment));
      console.tell(remarks, quiet);
      ProgressLine progress =
          new ProgressLine(
              console, experiment.scenario(), quiet, signals::received, System::nanoTime);
      Outcome outcome = new Runner(experiment, folder, since).run(remarks, progress);
      progress.clear();
      new Closing(console, experiment, outcome)
          .print(folder, (System.nanoTime() - since) / 1e9, quiet);
      return ExitCode.of(outcome.status());
    }
  }
}

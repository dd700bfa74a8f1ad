package org.fenchel.simulator.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.output.FolderLock;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.study.History;
import org.fenchel.simulator.internal.study.Study;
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

  @Mixin private RunArguments running = new RunArguments();

  private @Nullable FolderLock lock;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long since = System.nanoTime();
    Diagnostics diagnostics = new Diagnostics();
    Study study = scenario.prepare(console, diagnostics, running.isQuiet());
    try {
      return running.run(console, study, diagnostics, History.NONE, () -> claim(study), since);
    } finally {
      if (lock != null) {
        lock.close();
      }
    }
  }

  private RunFolder claim(Study study) throws IOException {
    lock =
        out == null
            ? FolderLock.on(RunFolder.fresh(Path.of("runs"), study.name()))
            : FolderLock.claim(out, force, study.inputs());
    return lock.folder();
  }
}

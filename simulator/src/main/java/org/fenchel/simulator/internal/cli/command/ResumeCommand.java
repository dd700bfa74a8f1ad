package org.fenchel.simulator.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.output.FolderLock;
import org.fenchel.simulator.internal.study.Resumption;
import org.fenchel.simulator.internal.threshold.Bisection;
import org.fenchel.simulator.internal.threshold.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fenchel resume}. */
@Command(
    name = "resume",
    description = "Continues an interrupted run or study, or extends a finished one.",
    footer = {"", "Example: fenchel resume runs/first --set stop.primal-error=1e-9"})
final class ResumeCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The folder of a run or of a study.")
  private Path folder = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Changes a stop rule, or another key on which no result depends. The value null removes a"
              + " rule. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private PluginArguments plugins = new PluginArguments();
  @Mixin private RunArguments running = new RunArguments();

  ResumeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long since = System.nanoTime();
    try (FolderLock lock = FolderLock.on(Resumption.folder(folder));
        RunArguments arguments = running) {
      Diagnostics diagnostics = new Diagnostics();
      Resumption earlier =
          Resumption.open(
              lock.folder(), overrides, plugins.load(), arguments.workers(console), diagnostics);
      Search.read(lock.folder())
          .ifPresent(search -> running.bisects(new Bisection(search.with(overrides))));
      return arguments.run(console, earlier.study(), diagnostics, earlier, lock::folder, since);
    }
  }
}

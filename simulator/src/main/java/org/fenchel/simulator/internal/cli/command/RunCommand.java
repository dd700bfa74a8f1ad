package org.fenchel.simulator.internal.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.study.History;
import org.fenchel.simulator.internal.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code fenchel run}. */
@Command(
    name = "run",
    description = "Runs a scenario or a study, and writes its results to a folder.",
    footer = {"", "Example: fenchel run paper --set stop.primal-error=1e-6 --out runs/first"})
final class RunCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ScenarioArguments scenario = new ScenarioArguments();

  @Mixin private OutputArguments output = new OutputArguments();

  @Mixin private ShardArguments shard = new ShardArguments();
  @Mixin private RunArguments running = new RunArguments();

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long since = System.nanoTime();
    Diagnostics diagnostics = new Diagnostics();
    try (RunArguments arguments = running;
        OutputArguments destination = output) {
      Study study =
          shard.select(
              () ->
                  scenario.prepare(
                      console,
                      diagnostics,
                      arguments.isQuiet(),
                      (source, plugins) ->
                          Study.prepare(source, plugins, arguments.workers(console), diagnostics)));
      return arguments.run(
          console, study, diagnostics, History.NONE, () -> destination.claim(study), since);
    }
  }
}

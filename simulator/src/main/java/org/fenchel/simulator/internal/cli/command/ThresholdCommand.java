package org.fenchel.simulator.internal.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.study.History;
import org.fenchel.simulator.internal.study.Study;
import org.fenchel.simulator.internal.threshold.Bisection;
import org.fenchel.simulator.internal.threshold.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fenchel threshold}. */
@Command(
    name = "threshold",
    description = "Finds the value of a key at which a scenario stops meeting its accuracy rule.",
    footer = {"", "Example: fenchel threshold lossy --key network.loss --from 0 --to 0.99"})
final class ThresholdCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = "--key",
      paramLabel = "KEY",
      required = true,
      description = "A key that holds a number, a time or a bandwidth.")
  private String key = "";

  @Option(
      names = "--from",
      paramLabel = "VALUE",
      required = true,
      description = "One end of the range to search, such as 0.1 or 1ms.")
  private String from = "";

  @Option(names = "--to", paramLabel = "VALUE", required = true, description = "The other end.")
  private String to = "";

  @Mixin private ScenarioArguments scenario = new ScenarioArguments();
  @Mixin private OutputArguments output = new OutputArguments();
  @Mixin private RunArguments running = new RunArguments();

  ThresholdCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long since = System.nanoTime();
    Diagnostics diagnostics = new Diagnostics();
    Search search = scenario.search(key, from, to);
    Bisection bisection = new Bisection(search);
    running.bisects(bisection);
    try (RunArguments arguments = running;
        OutputArguments destination = output) {
      Study study =
          scenario.prepare(
              console,
              diagnostics,
              arguments.isQuiet(),
              (source, plugins) ->
                  bisection.begin(source, plugins, arguments.workers(console), diagnostics));
      return arguments.run(
          console,
          study,
          diagnostics,
          History.NONE,
          () -> search.write(destination.claim(study)),
          since);
    }
  }
}

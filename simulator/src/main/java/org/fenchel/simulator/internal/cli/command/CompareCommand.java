package org.fenchel.simulator.internal.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.study.Comparison;
import org.fenchel.simulator.internal.study.History;
import org.fenchel.simulator.internal.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fenchel compare}. */
@Command(
    name = "compare",
    description = "Runs every method that suits a scenario at its tuned step, and ranks them.",
    footer = {"", "Example: fenchel compare paper --set problem.data.file=rows.csv"})
final class CompareCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ScenarioArguments scenario = new ScenarioArguments();
  @Mixin private OutputArguments output = new OutputArguments();
  @Mixin private ShardArguments shard = new ShardArguments();
  @Mixin private RunArguments running = new RunArguments();

  private enum Tune {
    USUAL,
    ALL
  }

  @Option(
      names = "--tune",
      paramLabel = "all",
      description =
          "Tunes every parameter, also those of formulas and those that the scenario sets.")
  private Tune tune = Tune.USUAL;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long since = System.nanoTime();
    Diagnostics diagnostics = new Diagnostics();
    Comparison comparison = new Comparison(diagnostics, tune == Tune.ALL);
    Study study =
        shard.select(
            () -> scenario.prepare(console, diagnostics, running.isQuiet(), comparison::plan));
    running.compares(
        comparison.leftOut().entrySet().stream()
            .map(
                method ->
                    (method.getValue().startsWith(method.getKey() + " ")
                            ? ""
                            : method.getKey() + ": ")
                        + method.getValue())
            .toList());
    try (RunArguments arguments = running;
        OutputArguments destination = output) {
      return arguments.run(
          console, study, diagnostics, History.NONE, () -> destination.claim(study), since);
    }
  }
}

package org.fenchel.simulator.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.hocon.Source;
import org.fenchel.simulator.internal.output.Export;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.text.Remarks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fenchel export}. */
@Command(
    name = "export",
    description =
        "Writes a scenario's exact data and links as plain files, for another tool to run on.",
    footer = {"", "Example: fenchel export paper --out instance"})
final class ExportCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ScenarioArguments scenario = new ScenarioArguments();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write data.csv, links.txt and a scenario.conf that reads them.")
  private Path out = Path.of("");

  @Option(names = "--force", description = "Replaces an earlier export in DIR.")
  private boolean force;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Remarks remarks = new Remarks();
    Source source = scenario.load(remarks);
    Experiment experiment = ScenarioArguments.prepare(source, remarks);
    Export export = new Export(experiment, remarks);
    RunFolder folder =
        RunFolder.claim(out, force, Export.FILES, ScenarioArguments.inputs(source, experiment));
    console.tell(remarks, false);
    export.write(folder);
    console
        .out()
        .println(
            "exported to "
                + out
                + "; repeat it with: fenchel run "
                + folder.file(RunFolder.SCENARIO));
    return ExitCode.OK;
  }
}

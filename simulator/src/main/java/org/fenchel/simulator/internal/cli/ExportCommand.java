package org.fenchel.simulator.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.output.Export;
import org.fenchel.simulator.internal.output.FolderLock;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.study.Study;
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
      description = "Where to write the data, links.txt and a scenario.conf that reads them.")
  private Path out = Path.of("");

  @Option(names = "--force", description = "Replaces an earlier export in DIR.")
  private boolean force;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Diagnostics diagnostics = new Diagnostics();
    Study study = scenario.prepare(console, diagnostics, false);
    if (study.plans().size() > 1) {
      throw new BadInput(
          study.name()
              + " is a study of "
              + study.plans().size()
              + " runs. Export the scenario.conf of one of its runs, or add --set variants=null"
              + " --set sweep=null --set repetitions=1");
    }
    Export export = new Export(study.plans().get(0).experiment(), diagnostics);
    FolderLock.requireIdle(out);
    RunFolder folder = RunFolder.claim(out, force, Export.FILES, study.inputs());
    console.tell(diagnostics, false);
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

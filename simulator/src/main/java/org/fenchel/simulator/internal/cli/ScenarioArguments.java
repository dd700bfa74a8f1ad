package org.fenchel.simulator.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.hocon.Setting;
import org.fenchel.simulator.internal.hocon.Settings;
import org.fenchel.simulator.internal.hocon.Source;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.text.Remarks;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that takes a scenario. */
final class ScenarioArguments {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "A HOCON file, or the name of a bundled scenario such as paper.")
  private String scenario = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the scenario. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  Source load(Remarks remarks) {
    return Source.load(scenario, overrides, remarks);
  }

  static Experiment prepare(Source source, Remarks remarks) {
    Settings settings = source.settings();
    Scenario scenario = Scenario.read(settings);
    for (Setting unused : settings.unread()) {
      boolean needsAsync =
          unused.path().matches("network\\..*|faults") && scenario.execution().async().isEmpty();
      if (needsAsync && !unused.entries().isEmpty()) {
        throw unused
            .place()
            .error("no run is async, so this would have no effect; set execution.mode = async");
      }
      remarks.warn(unused.place().remark("no run uses this key"));
    }
    return Experiment.prepare(scenario, remarks);
  }

  /** Every file that the experiment was made from. */
  static List<Path> inputs(Source source, Experiment experiment) {
    return Stream.concat(source.files().stream(), experiment.resolved().files().values().stream())
        .toList();
  }
}

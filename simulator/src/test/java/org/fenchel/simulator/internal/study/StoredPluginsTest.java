package org.fenchel.simulator.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fenchel.simulator.Faulty;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.plugin.PluginId;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredPluginsTest {
  private static final String NIDS = "algorithm.type = nids";
  private static final Plugins OWN_NIDS = Plugins.NONE.with(new Faulty("nids", ""));

  private final Sandbox sandbox = Sandbox.create();
  private final RunFolder folder = new RunFolder(sandbox.folder());

  private PlanFile.Entry plan(String keys, Plugins plugins) throws IOException {
    Path file =
        sandbox.write("own.conf", "problem { agents = 3, l2 = 1, data.dimension = 2 }, " + keys);
    Diagnostics diagnostics = new Diagnostics();
    PlanFile plan =
        PlanFile.of(
            Study.prepare(
                ScenarioSource.load(file.toString(), List.of(), diagnostics),
                plugins,
                diagnostics));
    plan.write(folder);
    return plan.runs().get(0);
  }

  private void store(PlanFile.Entry run, List<String> jars, Optional<List<PluginId>> used)
      throws IOException {
    PlanFile.Entry entry =
        new PlanFile.Entry(run.folder(), run.label(), run.scenario(), true, Map.of(), jars, used);
    new PlanFile("own", List.of(entry), Shard.WHOLE).write(folder);
  }

  private List<PluginId> resume(Plugins plugins) throws IOException {
    return Resumption.open(folder, List.of(), plugins, Workers.NONE, new Diagnostics())
        .study()
        .plans()
        .get(0)
        .scenario()
        .plugins();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm.type = own",
        "algorithm.weights = own",
        "problem.type = OWN",
        "problem.constraints = [{ type = box, upper = 1 }, { type = own }]",
        "topology.schedule.type = own"
      })
  void aMissingPluginOfAnyKindIsNamed(String keys) throws IOException {
    Plugins own = Plugins.NONE.with(new Faulty("own", ""));
    plan(keys, own);

    assertThatThrownBy(() -> resume(Plugins.NONE))
        .hasMessageContaining("began with the plug-in \"own\" from org.fenchel.simulator.Faulty");
    assertThat(resume(own)).hasSize(1);
  }

  @Test
  void aBuiltInMethodAndAPluginOfItsNameNeverStandInForEachOther() throws IOException {
    plan(NIDS, OWN_NIDS);
    assertThatThrownBy(() -> resume(Plugins.NONE)).hasMessageContaining("the plug-in \"nids\"");

    plan(NIDS, Plugins.NONE);
    assertThatThrownBy(() -> resume(OWN_NIDS)).hasMessageContaining("began with the built-in nids");

    plan("algorithm.type = dgd", OWN_NIDS);
    assertThat(resume(Plugins.NONE)).isEmpty();
  }

  @Test
  void otherCodeUnderTheSameNameIsRefused() throws IOException {
    store(
        plan(NIDS, OWN_NIDS),
        List.of(),
        Optional.of(List.of(new PluginId("Algorithm", "nids", "a.jar", "other", ""))));

    assertThatThrownBy(() -> resume(OWN_NIDS))
        .hasMessageContaining("has changed since the run began");
  }

  @Test
  void aPlanWithOnlyDigestsNeedsItsJarsWhereANameIsInDoubt() throws IOException {
    List<String> jars = List.of("0123456789abcdef");
    store(plan(NIDS, OWN_NIDS), jars, Optional.empty());
    assertThatThrownBy(() -> resume(Plugins.NONE))
        .hasMessageContainingAll("place of nids", "0123456789ab");

    store(plan("algorithm.type = diging", Plugins.NONE), jars, Optional.empty());
    assertThat(resume(Plugins.NONE)).isEmpty();
  }
}

package org.fenchel.simulator.internal.study;

import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.setup.Experiment;

/** One validated run of a study. */
public final class PlannedRun {
  private final Label label;
  private final Scenario scenario;
  private final String folder;
  private final Diagnostics diagnostics;
  private final double heap;
  private final int leastAgents;
  private final Optional<String> fasterSetting;
  private final String resolved;

  /** A large study cannot hold every run's data at once, and preparing it again gives the same. */
  private final SoftReference<Experiment> prepared;

  PlannedRun(Label label, String folder, Experiment experiment, Diagnostics diagnostics) {
    this.label = label;
    this.folder = folder;
    this.diagnostics = diagnostics;
    scenario = experiment.scenario();
    heap = experiment.heap();
    fasterSetting = experiment.fasterSetting();
    BitSet leavers = new BitSet();
    experiment.faults().forEach(fault -> leavers.or(fault.removed()));
    leastAgents = experiment.roster().size() - leavers.cardinality();
    resolved = experiment.resolved().render();
    prepared = new SoftReference<>(experiment);
  }

  public Label label() {
    return label;
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The name of its folder within a study's. */
  public String folder() {
    return folder;
  }

  /** The text of its scenario.conf. */
  String resolved() {
    return resolved;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  /** How many agents remain once all that leave have left. */
  int leastAgents() {
    return leastAgents;
  }

  public Optional<String> fasterSetting() {
    return fasterSetting;
  }

  double heap() {
    return heap;
  }

  /** Refuses an input file that has changed since the study was prepared. */
  public Experiment experiment() {
    return Objects.requireNonNullElseGet(
        prepared.get(), () -> Experiment.prepare(scenario, new Diagnostics(diagnostics.digests())));
  }

  /** Lets go of the data, as the collector does when memory is short. */
  void release() {
    prepared.clear();
  }
}

package org.fenchel.simulator.internal.setup;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.fenchel.agents.Requirement;
import org.fenchel.agents.internal.algorithm.BuiltInMethod;
import org.fenchel.agents.internal.problem.ProblemFacts;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.network.Fault;
import org.fenchel.simulator.internal.network.LinkModel;
import org.fenchel.simulator.internal.scenario.FaultSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;
import org.fenchel.simulator.internal.setup.rules.RunFacts;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * A scenario made ready to run: all that an engine needs.
 *
 * @param resolved the scenario's keys, with what the files and the graph have settled
 */
public record Experiment(
    RunFacts facts, ResolvedKeys resolved, Topology topology, ConfiguredMethod method) {
  public Scenario scenario() {
    return facts.scenario();
  }

  public Roster roster() {
    return facts.roster();
  }

  public ProblemFacts problem() {
    return facts.problem();
  }

  public boolean awaitsTuning() {
    return requireNonNull(resolved.settings().get(Key.STEP)).is("tuned");
  }

  /**
   * As if the scenario had given these for what is tuned. A parameter left out keeps its default.
   */
  public Experiment with(Map<String, Double> byName) {
    return new Experiment(
        facts,
        resolved.withNumbers(byName),
        topology,
        ConfiguredMethod.of(facts, scenario().algorithm().with(byName), method.parts()));
  }

  /** About how many bytes a run takes whose agents are in this process. */
  public double heap() {
    return new HeapEstimate(this).total();
  }

  /** The ends of links at which the method keeps a state. */
  public double linkEnds() {
    Schedule schedule = topology.schedule();
    return facts.needs(Requirement.KNOWN_LINKS)
        ? schedule.allLinks().orElseThrow().size() * (schedule.directed() ? 1.0 : 2.0)
        : 0;
  }

  /** Its faults, as they are at its start. */
  public List<Fault> faults() {
    return FaultSpec.in(scenario().execution().faults(), roster(), scenario().streams());
  }

  /** The links of an async run. */
  public LinkModel links() {
    return new LinkModelBuilder(
            scenario().execution().async().orElseThrow().network(),
            roster(),
            topology,
            scenario().location(Key.PER_DISTANCE))
        .build();
  }

  /** Refuses a run whose agents do not fit into this process. */
  public void requireRoomForAgents() {
    HeapEstimate.require(heap(), scenario(), roster().size(), problem().dimension());
  }

  /** Whether each x_i is found from w_i, so that D needs no solve while no flow is in flight. */
  public boolean isExplicit() {
    return linkEnds() == 0 && method.factory().method() instanceof BuiltInMethod;
  }
}

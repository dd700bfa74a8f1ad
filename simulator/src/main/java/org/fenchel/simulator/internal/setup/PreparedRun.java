package org.fenchel.simulator.internal.setup;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.ProblemFacts;
import org.fenchel.agents.internal.theory.UnionGraph;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;
import org.fenchel.simulator.internal.setup.problem.Flatness;
import org.fenchel.simulator.internal.setup.problem.PartSource;
import org.fenchel.simulator.internal.setup.problem.ProblemBuilder;
import org.fenchel.simulator.internal.setup.problem.Reference;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.fenchel.simulator.internal.setup.rules.Compatibility;
import org.fenchel.simulator.internal.setup.rules.RunFacts;
import org.fenchel.simulator.internal.setup.rules.Subject;

/**
 * An experiment and what it is measured against. Once it exists, no input can be refused any more.
 */
public record PreparedRun(Experiment experiment, Reference reference) {
  /** From this size on, packing is worth a hint. */
  private static final int MANY_AGENTS = 2000;

  public static PreparedRun of(Scenario scenario, Workers workers, Diagnostics diagnostics) {
    TopologyBuilder links = new TopologyBuilder(scenario, diagnostics);
    ProblemBuilder objectives = ProblemBuilder.of(scenario, workers, diagnostics);
    Roster roster = roster(scenario, objectives.roster(links.roster()));
    if (objectives.holdsRows(roster.size())) {
      HeapEstimate.require(
          HeapEstimate.ofMonitor(roster.size(), objectives.dimension()),
          scenario,
          roster.size(),
          objectives.dimension());
    }
    diagnostics.stage("building the network");
    Topology topology = links.build(roster, () -> objectives.graph(roster));
    diagnostics.stage("building the agents' objectives");
    ChangingProblem changing = objectives.build(roster, topology.schedule());
    ProblemFacts problem = changing.first().facts();
    RunFacts facts =
        RunFacts.of(
            scenario,
            roster,
            problem,
            new RunFacts.Course(
                changing.lastChange(),
                new Flatness(changing, roster, scenario.lastRound()).first(problem)),
            topology.schedule());
    Compatibility.check(
        facts, diagnostics, Subject.MEASURES, Subject.NETWORK, Subject.METHOD, Subject.OPTIONS);
    UnionGraph union = new UnionGraph(topology.schedule());
    PartSource parts =
        PartSource.of(
            scenario,
            changing,
            problem,
            topology.schedule(),
            union,
            new MixingBuilder(scenario, roster, topology.schedule(), union).build(links.weights()),
            objectives.workerRows());
    Compatibility.check(facts, diagnostics, Subject.DISCOVERY, Subject.DECISION);
    ConfiguredMethod method = ConfiguredMethod.of(facts, scenario.algorithm(), parts);
    method.warnOfStep(facts, diagnostics);
    Compatibility.check(facts, diagnostics, Subject.WEIGHTS);
    ResolvedKeys resolved = objectives.settle(scenario.resolved()).with(Key.AGENTS, roster.size());
    if (resolved.settings().containsKey(Key.WINDOW)) {
      resolved = resolved.with(Key.WINDOW, topology.schedule().window());
    }
    diagnostics.stage("finding the reference optimum");
    PreparedRun run =
        new PreparedRun(
            new Experiment(facts, resolved, topology, method),
            new Reference(scenario, changing, objectives.features()));
    run.check(diagnostics);
    return run;
  }

  /** What can be checked only against the optimum, or with the step settled. */
  private void check(Diagnostics diagnostics) {
    new Guarantees(this).check(diagnostics);
    Compatibility.check(experiment.facts(), diagnostics, Subject.CHANGES);
    if (experiment.facts().changes()) {
      reference.requireOneOptimum(new BitSet(), 0, Long.MAX_VALUE);
    }
    if (experiment.roster().size() >= MANY_AGENTS
        && experiment.resolved().isDefault(Key.AGENTS_PER_ACTOR)) {
      diagnostics.note(
          "hint: "
              + Key.AGENTS_PER_ACTOR.path()
              + " = auto gives the same results, faster and in less memory");
    }
    experiment
        .scenario()
        .execution()
        .attack()
        .ifPresent(
            entry -> new AttackChecks(experiment, reference, entry.location(), diagnostics).run());
    experiment
        .scenario()
        .monitor()
        .followed()
        .ifPresent(
            agents ->
                agents.requireWithinLimit(
                    experiment.scenario(), experiment.roster(), experiment.problem().dimension()));
    experiment
        .scenario()
        .execution()
        .async()
        .ifPresent(async -> new AsyncChecks(experiment, reference, async, diagnostics).run());
  }

  /** As {@link Experiment#with}. */
  public PreparedRun with(Map<String, Double> byName) {
    return new PreparedRun(experiment.with(byName), reference);
  }

  private static Roster roster(Scenario scenario, Optional<Roster> fromFiles) {
    Roster roster = fromFiles.orElse(Roster.numbered(scenario.problem().agents()));
    if (roster.size() < 2) {
      throw new BadInput(
          "the input names only "
              + Words.count(roster.size(), "agent")
              + ", and a network needs at least 2");
    }
    if (roster.size() != scenario.problem().agents()
        && !scenario.resolved().isDefault(Key.AGENTS)) {
      throw scenario
          .location(Key.AGENTS)
          .error("the input fixes " + roster.size() + " agents; remove this key or make it agree");
    }
    List<String> names = scenario.problem().names();
    if (!names.isEmpty()) {
      ProblemBuilder.requireSize(roster, names.size(), "name", scenario.location(Key.NAMES));
    }
    return names.isEmpty() ? roster : roster.renamed(names);
  }
}

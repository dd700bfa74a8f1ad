package org.fenchel.simulator.internal.setup;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.UnsuitedMethod;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.FaultSpec;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.LinkSet;

/** Refuses async scenarios that cannot work, once the agents and the network are known. */
record AsyncChecks(Experiment experiment, AsyncSpec spec) {
  void run(Diagnostics diagnostics) {
    Scenario scenario = experiment.scenario();
    if (Math.min((double) spec.period() * scenario.monitor().rounds(), (double) spec.timeLimit())
        >= (double) Delay.FOREVER) {
      throw scenario
          .location(Key.PERIOD)
          .error("stop.rounds of this period would pass the limit of 73 simulated years");
    }
    Roster roster = experiment.roster();
    List<FaultSpec> departures =
        spec.faults().stream()
            .filter(entry -> !entry.in(roster).removed().isEmpty())
            .sorted(Comparator.comparingLong(entry -> entry.in(roster).changes().get(0).time()))
            .toList();
    BitSet gone = new BitSet();
    for (FaultSpec entry : departures) {
      againstDepartures()
          .ifPresent(
              why -> {
                throw new UnsuitedMethod(entry.location(), "no agent may leave: " + why, "");
              });
      gone.or(entry.in(roster).removed());
      if (gone.cardinality() == roster.size()) {
        throw entry.location().error("no agent would remain");
      }
      if (experiment.problem() instanceof Consensus all && !all.isStronglyConvex()) {
        try {
          Experiment.reference(
              experiment.scenario(),
              all.among(IntStream.range(0, roster.size()).filter(agent -> !gone.get(agent))));
        } catch (BadInput refusal) {
          throw entry.location().error("after this departure, " + refusal.getMessage());
        }
      }
    }
    if (!departures.isEmpty()) {
      checkRemainder(departures.get(departures.size() - 1), gone, diagnostics);
    }
  }

  private Optional<String> againstDepartures() {
    if (spec.keepsRounds()) {
      return Optional.of(
          "under the "
              + spec.protocol().name()
              + " protocol the others would wait for ever; use another protocol");
    }
    if (experiment.problem() instanceof Allocation) {
      return Optional.of("in an allocation, its share of the total would vanish");
    }
    return spec.protocol().exact() && !experiment.resolved().isDefault(Key.START)
        ? Optional.of("with algorithm.start, the others' first w would no longer sum to 0")
        : Optional.empty();
  }

  private void checkRemainder(FaultSpec last, BitSet gone, Diagnostics diagnostics) {
    Optional<LinkSet> links = experiment.topology().schedule().allLinks();
    List<List<Integer>> parts =
        links
            .map(all -> new ConnectedComponents(all.without(gone)).members())
            .orElse(List.of())
            .stream()
            .filter(part -> !gone.get(part.get(0)))
            .toList();
    if (parts.size() > 1) {
      String problem =
          "this departure disconnects the network into "
              + experiment.roster().describeParts(parts)
              + ", which will never agree";
      MonitorSpec rules = experiment.scenario().monitor();
      if (rules.primalError().isPresent() || rules.certifiedError().isPresent()) {
        throw last.location()
            .error(problem + ". To watch that, stop on stop.rounds or stop.time alone.");
      }
      diagnostics.warn(last.location().remark(problem));
    }
  }
}

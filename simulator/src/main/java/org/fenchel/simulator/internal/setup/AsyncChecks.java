package org.fenchel.simulator.internal.setup;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.Fault;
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
    if (experiment.problem() instanceof Allocation) {
      spec.faults()
          .forEach(
              fault -> fault.refuseLeave("in an allocation, its share of the total would vanish"));
    }
    if (spec.protocol() == AsyncSpec.Protocol.LEDGER && !scenario.resolved().isDefault(Key.START)) {
      spec.faults()
          .forEach(
              fault ->
                  fault.refuseLeave(
                      "with algorithm.start, the others' first w would no longer sum to 0"));
    }
    BitSet gone = new BitSet();
    for (FaultSpec entry :
        spec.faults().stream().sorted(Comparator.comparingLong(FaultSpec::from)).toList()) {
      Fault fault = entry.in(experiment.roster());
      if (fault.type() == Fault.Type.LEAVE) {
        gone.or(fault.agents());
        if (gone.cardinality() == experiment.roster().size()) {
          throw entry.location().error("no agent would remain");
        }
      }
    }
    spec.faults().stream()
        .filter(fault -> fault.type() == Fault.Type.LEAVE)
        .max(Comparator.comparingLong(FaultSpec::from))
        .ifPresent(last -> checkRemainder(last, gone, diagnostics));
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

package org.fenchel.simulator.internal.engine.async;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.async.AsyncBlock;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.Fault;
import org.fenchel.simulator.internal.network.LinkModel;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.FaultSpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.LinkModelBuilder;
import org.fenchel.simulator.internal.setup.Topology;
import org.fenchel.topology.internal.random.Streams;

/**
 * All that a clock needs to know of an async run. A worker builds one without the scenario's files.
 *
 * @param rowCounts each agent's
 */
public record AsyncPlan(
    AsyncSpec spec,
    Streams streams,
    Roster roster,
    Topology topology,
    Population population,
    int[] rowCounts,
    ReportSchedule reporting) {
  public static AsyncPlan of(Experiment experiment) {
    AsyncSpec spec = experiment.scenario().execution().async().orElseThrow();
    // Nobody knows beforehand which round will be the last to finish within stop.time.
    ReportSchedule reporting =
        Engine.reportingOf(experiment, spec.keepsRounds() && spec.timeLimit() < Delay.FOREVER);
    return new AsyncPlan(
        spec,
        experiment.scenario().streams(),
        experiment.roster(),
        experiment.topology(),
        experiment.method().population(),
        experiment.problem().rowCounts(),
        reporting);
  }

  List<Fault> faults() {
    return FaultSpec.in(spec.faults(), roster, streams);
  }

  LinkModel links() {
    return new LinkModelBuilder(
            spec.network(), roster, topology, new SourceLocation(Key.PER_DISTANCE.path()))
        .build();
  }

  /** Its agents, under its protocol. */
  AsyncBlock.Setup agents(Optional<SavedAgents> saved, int restarts) {
    RoundTripEstimate roundTrips =
        new RoundTripEstimate(
            spec,
            links(),
            population.delivery(),
            IntStream.of(rowCounts).mapToLong(spec.compute()::of).toArray());
    return new AsyncBlock.Setup(
        population, hosted -> spec.protocol().factory().start(hosted, roundTrips), saved, restarts);
  }
}

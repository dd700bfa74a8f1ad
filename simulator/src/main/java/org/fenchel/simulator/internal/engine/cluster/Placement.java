package org.fenchel.simulator.internal.engine.cluster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.simulator.internal.engine.Parallelism;
import org.fenchel.simulator.internal.engine.rounds.RoundsEngine;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.problem.WorkerRows;
import org.fenchel.topology.internal.graph.AgentOrdering;

/** Where a run's agents live. No result depends on it. */
record Placement(AgentOrdering ordering, WorkerAssignment assignment) {
  static Placement of(Experiment experiment, int workers, int cores) {
    Optional<int[][]> atSites =
        experiment
            .method()
            .parts()
            .workerRows()
            .filter(WorkerRows::areAtSites)
            .map(WorkerRows::agents);
    int agents = experiment.roster().size();
    if (atSites.isEmpty()) {
      return new Placement(
          experiment.scenario().execution().async().isPresent()
              ? AgentOrdering.byNumber(agents)
              : RoundsEngine.orderingOf(experiment.topology().schedule()),
          WorkerAssignment.even(
              Parallelism.of(experiment, false, workers, cores).packing(), workers));
    }
    int[] starts = new int[workers + 1];
    Arrays.setAll(
        starts, place -> place == 0 ? 0 : starts[place - 1] + atSites.get()[place - 1].length);
    return new Placement(
        new AgentOrdering(Stream.of(atSites.get()).flatMapToInt(IntStream::of).toArray()),
        new WorkerAssignment(
            new Packing(agents, 1), starts, IntStream.range(0, workers).toArray()));
  }

  /** In order of rank. */
  IntStream agentsAt(int place) {
    return IntStream.range(assignment.firstRank(place), assignment.endRank(place))
        .map(ordering::agentAt);
  }

  /** The same parts, each on a worker that has kept all its agents, if there is one for each. */
  Optional<Placement> onto(List<BitSet> kept) {
    int[] places = new int[kept.size()];
    BitSet taken = new BitSet();
    for (int part = 0; part < places.length; part++) {
      int usual = assignment.places()[part];
      // The usual worker comes first, so that sites with one folder for checkpoints keep their own.
      OptionalInt found =
          IntStream.concat(IntStream.of(usual), IntStream.range(0, places.length))
              .filter(place -> !taken.get(place) && agentsAt(usual).allMatch(kept.get(place)::get))
              .findFirst();
      if (found.isEmpty()) {
        return Optional.empty();
      }
      places[part] = found.getAsInt();
      taken.set(places[part]);
    }
    return Optional.of(
        new Placement(
            ordering,
            new WorkerAssignment(assignment.packing(), assignment.firstActors(), places)));
  }
}

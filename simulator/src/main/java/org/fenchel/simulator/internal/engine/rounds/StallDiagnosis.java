package org.fenchel.simulator.internal.engine.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.rounds.ProgressTable;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.AgentOrdering;
import org.fenchel.topology.internal.schedule.Neighbourhoods;
import org.fenchel.topology.internal.schedule.Schedule;

/** Works out from the table who holds a run up, without asking actors that may be stuck. */
record StallDiagnosis(
    ProgressTable progress,
    Packing packing,
    AgentOrdering ordering,
    Schedule schedule,
    Roster roster) {
  private static final int MOST_NAMED = 5;

  String describe() {
    int busy =
        IntStream.range(0, packing.actors())
            .filter(actor -> progress.phase(actor) == ProgressTable.Phase.COMPUTING)
            .boxed()
            .min(Comparator.comparingInt(progress::roundsDone))
            .orElse(-1);
    List<String> facts = new ArrayList<>();
    if (busy >= 0) {
      facts.add(
          name(busy) + " has not finished its step in round " + (progress.roundsDone(busy) + 1));
    }
    Neighbourhoods links = new Neighbourhoods(schedule, ordering);
    IntStream.range(0, packing.actors())
        .filter(actor -> progress.phase(actor) == ProgressTable.Phase.WAITING)
        .boxed()
        .sorted(Comparator.comparingInt(progress::roundsDone))
        .map(actor -> waitOf(actor, links.at(progress.roundsDone(actor))))
        .flatMap(Optional::stream)
        .limit(MOST_NAMED)
        .forEach(facts::add);
    return facts.isEmpty()
        ? "the agents wait for the scheduler, or for a message that was sent"
        : String.join("; ", facts);
  }

  private Optional<String> waitOf(int actor, Adjacency links) {
    int round = progress.roundsDone(actor);
    List<String> silent =
        IntStream.range(packing.first(actor), packing.first(actor) + packing.size(actor))
            .flatMap(
                rank ->
                    IntStream.range(0, links.inDegree(rank))
                        .map(k -> packing.actorOf(ordering.rankOf(links.sender(rank, k)))))
            .distinct()
            .filter(sender -> !progress.hasSent(sender, round))
            .limit(MOST_NAMED)
            .mapToObj(this::name)
            .toList();
    return silent.isEmpty()
        ? Optional.empty()
        : Optional.of(
            name(actor) + " waits for " + String.join(", ", silent) + " in round " + (round + 1));
  }

  private String name(int actor) {
    return (packing.size(actor) > 1 ? "the actor of " : "")
        + roster.describe(ordering.agentAt(packing.first(actor)));
  }
}

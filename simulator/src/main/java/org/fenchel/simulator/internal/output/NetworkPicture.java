package org.fenchel.simulator.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.setup.Topology;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/** The content of network.json: the first link sets, for the report to draw. */
public final class NetworkPicture {
  private static final int MOST_AGENTS = 400;
  private static final int MOST_ROUNDS = 100;
  private static final int MOST_LINKS = 10_000;

  private NetworkPicture() {}

  /** A network too large to draw has no rounds. */
  public static String render(Topology topology) {
    Schedule schedule = topology.schedule();
    // A repeating schedule is shown whole, which also spares a long trace the search for its
    // window.
    int span = schedule.period().orElseGet(schedule::window);
    List<List<Integer>> rounds = new ArrayList<>();
    for (int links = 0;
        schedule.agents() <= MOST_AGENTS && rounds.size() < Math.min(span, MOST_ROUNDS); ) {
      LinkSet set = schedule.links(rounds.size());
      links += set.size();
      if (links > MOST_LINKS) {
        break;
      }
      rounds.add(
          IntStream.range(0, set.size())
              .flatMap(link -> IntStream.of(set.from(link), set.to(link)))
              .boxed()
              .toList());
    }
    Optional<Object> points =
        topology
            .points()
            .filter(places -> !rounds.isEmpty() && places.unplaced().findAny().isEmpty())
            .map(places -> List.of(places.x(), places.y()));
    return Json.compact(
        new TreeMap<>(
            Map.of(
                "agents",
                schedule.agents(),
                "directed",
                schedule.directed(),
                "span",
                span,
                "rounds",
                rounds,
                "points",
                points)));
  }
}

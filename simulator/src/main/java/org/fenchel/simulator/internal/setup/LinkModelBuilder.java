package org.fenchel.simulator.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.network.LinkModel;
import org.fenchel.simulator.internal.scenario.LinkSpec;
import org.fenchel.simulator.internal.scenario.NetworkSpec;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.Points;

/** Matches {@code network.links} with the network, and refuses what does not fit it. */
public record LinkModelBuilder(
    NetworkSpec spec, Roster roster, Topology topology, SourceLocation perDistance) {
  public LinkModel build() {
    Optional<Adjacency> links =
        spec.links().isEmpty()
            ? Optional.empty()
            : topology.schedule().allLinks().map(Adjacency::new);
    if (spec.common().perDistance() > 0) {
      requirePositions(perDistance);
    }
    List<LinkModel.Rule> rules = new ArrayList<>();
    for (LinkSpec entry : spec.links()) {
      if (spec.common().perDistance() == 0
          && entry.change().apply(spec.common()).perDistance() > 0) {
        requirePositions(entry.location());
      }
      int[] agents = entry.agents().in(roster);
      if (entry.between()) {
        requireLink(entry, agents, links);
        rules.add(new LinkModel.Rule(agents[0], agents[1], entry.change()));
      } else {
        IntStream.of(agents)
            .forEach(agent -> rules.add(new LinkModel.Rule(agent, LinkModel.ANY, entry.change())));
      }
    }
    return new LinkModel(spec.common(), rules, topology::distance);
  }

  private void requireLink(LinkSpec entry, int[] ends, Optional<Adjacency> links) {
    if (ends.length < 2) {
      throw entry.location().error("between names one agent twice; give the two ends of a link");
    }
    if (links
        .filter(all -> !all.sends(ends[0], ends[1]) && !all.sends(ends[1], ends[0]))
        .isPresent()) {

      throw entry
          .location()
          .error(
              "there is no link between "
                  + roster.describe(ends[0])
                  + " and "
                  + roster.describe(ends[1])
                  + "; the first has links to "
                  + Words.list(IntStream.of(links.get().receivers(ends[0])).boxed().toList()));
    }
  }

  private void requirePositions(SourceLocation location) {
    Points points =
        topology
            .points()
            .orElseThrow(
                () ->
                    location.error(
                        "latency by distance needs positions, and this network has none. Geometric"
                            + " graphs, grids and files of positions have them, and so do GML,"
                            + " GraphML and node-link files whose nodes have a latitude and a"
                            + " longitude, or an x and a y."));
    List<String> unplaced = points.unplaced().mapToObj(roster::describe).toList();
    if (!unplaced.isEmpty()) {
      throw location.error(
          "latency by distance needs positions, and the file gives none for "
              + Words.list(unplaced));
    }
  }
}

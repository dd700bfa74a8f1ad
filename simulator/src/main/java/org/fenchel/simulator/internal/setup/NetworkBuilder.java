package org.fenchel.simulator.internal.setup;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.input.TraceFile;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.TopologySpec;
import org.fenchel.simulator.internal.text.Limits;
import org.fenchel.simulator.internal.text.Remarks;
import org.fenchel.simulator.internal.text.Words;
import org.fenchel.topology.internal.generate.Canvas;
import org.fenchel.topology.internal.generate.GraphFamily;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.Parts;
import org.fenchel.topology.internal.graph.TopologyException;
import org.fenchel.topology.internal.schedule.Periodic;
import org.fenchel.topology.internal.schedule.Schedule;

/** Builds a scenario's network. A file is read first, since it may fix who the agents are. */
final class NetworkBuilder {
  /**
   * The heap that a link takes: in the graph, in a link set, in neighbour lists and while sorting.
   */
  private static final int HEAP_PER_LINK = 64;

  private final Scenario scenario;
  private final Remarks remarks;
  private final Optional<TraceFile.Trace> trace;

  NetworkBuilder(Scenario scenario, Remarks remarks) {
    this.scenario = scenario;
    this.remarks = remarks;
    TopologySpec topology = scenario.topology();
    trace =
        topology.links() instanceof TopologySpec.Recorded recorded
            ? Optional.of(recorded.file().read(false, topology.exactIds(), remarks))
            : Optional.empty();
    trace.ifPresent(found -> requireConnected(LinkSet.union(found.rounds()), found.roster()));
  }

  /** The agents, if a file names them. */
  Optional<Roster> roster() {
    return trace.map(TraceFile.Trace::roster);
  }

  Network build(Roster roster) {
    int agents = roster.size();
    if (!(scenario.topology().links() instanceof TopologySpec.Scheduled links)) {
      Roster own = trace.orElseThrow().roster();
      int[] numbers =
          IntStream.range(0, agents)
              .map(agent -> roster.find(own.name(agent)).orElseThrow())
              .toArray();
      return new Network(
          Periodic.trace(
              trace.orElseThrow().rounds().stream()
                  .map(set -> set.renumbered(numbers, agents))
                  .toList()),
          Optional.empty());
    }
    Graph graph = blaming(Key.GRAPH_TYPE, () -> draw(links.graph(), agents));
    return new Network(blaming(Key.WINDOW, () -> schedule(links, graph.links())), graph.points());
  }

  private Graph draw(GraphFamily family, int agents) {
    double expected = family.expectedLinks(agents);
    String size =
        "a graph of about "
            + Words.count((long) expected, "link")
            + " on "
            + Words.count(agents, "agent");
    if (expected > Limits.LINKS) {
      throw new TopologyException(
          size + " is past the limit of " + Words.count(Limits.LINKS, "link"));
    }
    Limits.requireHeap(HEAP_PER_LINK * expected, scenario.place(Key.GRAPH_TYPE).remark(size));
    return family.connected(
        new Canvas(agents, false, Limits.LINKS, scenario.streams().of("graph")));
  }

  private Schedule schedule(TopologySpec.Scheduled links, LinkSet graph) {
    if (links.type() == TopologySpec.ScheduleType.STATIC) {
      return Periodic.fixed(graph);
    }
    int window =
        scenario.resolved().isDefault(Key.WINDOW)
            ? Math.min(links.window(), graph.size())
            : links.window();
    if (window < links.window()) {
      remarks.note(
          "the graph has only "
              + Words.count(graph.size(), "link")
              + ", so the window is "
              + window);
    }
    return Periodic.cyclic(graph, window, scenario.streams().of("schedule"));
  }

  private void requireConnected(LinkSet links, Roster roster) {
    Parts parts = new Parts(links);
    if (parts.count() > 1) {
      String named =
          parts.members().stream()
              .limit(5)
              .map(part -> "{" + Words.list(part.stream().map(roster::name).toList()) + "}")
              .collect(Collectors.joining(", "));
      throw scenario
          .place(Key.TRACE_FILE)
          .error(
              "the links never connect all agents. They fall into "
                  + parts.count()
                  + " parts: "
                  + named
                  + (parts.count() > 5 ? ", ..." : "")
                  + ".");
    }
  }

  private <T> T blaming(Key key, Supplier<T> action) {
    try {
      return action.get();
    } catch (TopologyException refusal) {
      throw scenario.place(key).error(Words.cause(refusal));
    }
  }
}

package org.fenchel.simulator.internal.setup;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.input.topology.LoadedTopology;
import org.fenchel.simulator.internal.input.topology.TopologyFile;
import org.fenchel.simulator.internal.input.topology.TraceFile;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.ScheduleSpec;
import org.fenchel.simulator.internal.scenario.TopologySpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.generate.Geometric;
import org.fenchel.topology.internal.generate.GraphFamily;
import org.fenchel.topology.internal.generate.GraphRequest;
import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.TopologyException;
import org.fenchel.topology.internal.schedule.Mobility;
import org.fenchel.topology.internal.schedule.Schedule;
import org.fenchel.topology.internal.schedule.Supplied;

/** Builds a scenario's network. A file is read first, since it may fix who the agents are. */
final class TopologyBuilder {

  private final Scenario scenario;
  private final TopologySpec spec;
  private final Diagnostics diagnostics;
  private final Optional<LoadedTopology> loaded;

  TopologyBuilder(Scenario scenario, Diagnostics diagnostics) {
    this.scenario = scenario;
    this.diagnostics = diagnostics;
    spec = scenario.topology();
    loaded =
        spec.origin() instanceof TopologySpec.FromFile file
            ? Optional.of(connected(file))
            : Optional.empty();
  }

  private LoadedTopology connected(TopologySpec.FromFile source) {
    LoadedTopology topology =
        source
            .file()
            .read(
                new TopologyFile.Options(
                    spec.directed(), spec.exactIds(), spec.mixing() == TopologySpec.Mixing.FILE),
                diagnostics);
    List<List<Integer>> parts = new ConnectedComponents(LinkSet.union(topology.rounds())).members();
    Roster roster = topology.roster();
    if (parts.size() == 1) {
      return topology;
    }
    if (!spec.largestComponent() || parts.get(0).size() < 2) {

      throw scenario
          .location(source.key())
          .error(
              "the links never connect all agents"
                  + (spec.directed() ? " in both directions" : "")
                  + ". They fall into "
                  + roster.describeParts(parts)
                  + "."
                  + (parts.get(0).size() < 2
                      ? ""
                      : " Set "
                          + source.key().section()
                          + ".largest-component = true to keep the largest.")
                  + topology.advice());
    }
    diagnostics.note(
        "kept the largest of "
            + parts.size()
            + " parts: "
            + parts.get(0).size()
            + " of "
            + Words.count(roster.size(), "node"));
    return topology.among(
        roster.keeping(parts.get(0)),
        source.file() instanceof TraceFile trace && trace.keepsEmpty());
  }

  /** The agents, if a file names them. */
  Optional<Roster> roster() {
    return loaded.map(LoadedTopology::roster);
  }

  /** Those of a graph file, if the scenario asks for them. */
  List<LoadedTopology.Weight> weights() {
    return loaded.map(LoadedTopology::weights).orElse(List.of());
  }

  /** {@code ofProblem} is asked only if the scenario wants the problem's own graph. */
  Topology build(Roster roster, Supplier<LinkSet> ofProblem) {
    if (spec.origin() instanceof TopologySpec.SharedRows) {
      return new Topology(
          blaming(Key.WINDOW, () -> schedule(List.of(ofProblem.get()))), Optional.empty());
    }
    if (loaded.isPresent()) {
      // Units may put the agents in another order.
      boolean reordered =
          IntStream.range(0, roster.size())
              .anyMatch(
                  agent -> !roster.ids().name(agent).equals(loaded.get().roster().name(agent)));
      LoadedTopology topology = reordered ? loaded.get().among(roster.ids(), true) : loaded.get();
      return new Topology(
          blaming(Key.WINDOW, () -> schedule(topology.rounds())), topology.points());
    }
    if (spec.origin() instanceof TopologySpec.Own own) {
      return new Topology(
          blaming(
              Key.SCHEDULE_TYPE,
              new Supplied(own.source(), roster.size(), spec.directed(), scenario.seed())::checked),
          Optional.empty());
    }
    GraphFamily family = ((TopologySpec.Generated) spec.origin()).family();
    requireRoom(family, roster.size());
    ScheduleSpec schedule = spec.schedule();
    if (schedule.type() == ScheduleSpec.Type.MOBILITY) {
      Mobility mobility =
          new Mobility(
              roster.size(),
              spec.directed(),
              ((Geometric) family).radiusFor(roster.size()),
              schedule.rate(),
              schedule.window(),
              scenario.streams());
      return new Topology(mobility, Optional.of(mobility.points(0)));
    }
    Graph graph =
        blaming(
            Key.GRAPH_TYPE,
            () ->
                family.connected(
                    new GraphRequest(
                        roster.size(),
                        spec.directed(),
                        Limits.LINKS,
                        scenario.streams().of("graph"))));
    return new Topology(
        blaming(Key.WINDOW, () -> schedule(List.of(graph.links()))), graph.points());
  }

  private void requireRoom(GraphFamily family, int agents) {
    double expected = family.expectedLinks(agents) * (spec.directed() ? 2 : 1);
    String size =
        scenario
            .location(Key.GRAPH_TYPE)
            .remark(
                "a graph of about "
                    + Words.count((long) expected, "link")
                    + " on "
                    + Words.count(agents, "agent"));
    if (expected > Limits.LINKS) {
      throw new BadInput(size + " is past the limit of " + Words.count(Limits.LINKS, "link"));
    }
    Limits.requireHeap(Limits.HEAP_PER_LINK * expected, size);
  }

  private Schedule schedule(List<LinkSet> sets) {
    ScheduleSpec given = spec.schedule();
    boolean split =
        given.type() == ScheduleSpec.Type.CYCLIC || given.type() == ScheduleSpec.Type.SHUFFLED;
    return new ScheduleSpec(
            given.type(), split ? fittingWindow(sets.get(0)) : given.window(), given.rate())
        .over(sets, scenario.streams());
  }

  private int fittingWindow(LinkSet graph) {
    if (!scenario.resolved().isDefault(Key.WINDOW) || spec.schedule().window() <= graph.size()) {
      return spec.schedule().window();
    }
    diagnostics.note(
        "the graph has only "
            + Words.count(graph.size(), "link")
            + ", so the window is "
            + graph.size());
    return graph.size();
  }

  private <T> T blaming(Key key, Supplier<T> action) {
    try {
      return action.get();
    } catch (TopologyException refusal) {
      throw scenario.location(key).error(Words.cause(refusal));
    }
  }
}

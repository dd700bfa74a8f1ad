package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.Method;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.engine.async.AsyncPlan;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.ScheduleSpec;
import org.fenchel.simulator.internal.scenario.TopologySpec;
import org.fenchel.simulator.internal.scenario.hocon.Settings;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Topology;
import org.fenchel.topology.internal.graph.ComputedList;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.Points;
import org.fenchel.topology.internal.random.Streams;
import org.fenchel.topology.internal.schedule.Mobility;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * An {@link AsyncPlan} as it travels. It names no file.
 *
 * @param keys those of the scenario that an {@link AsyncSpec} is read from, as JSON
 * @param names empty if the agents have only numbers
 * @param sets the graph or the trace that the schedule draws on, each as the ends of its links
 * @param radius that of agents that move, which have no such sets
 */
public record AsyncTerms(
    String keys,
    long seed,
    List<String> names,
    boolean exactIds,
    ScheduleSpec schedule,
    boolean directed,
    List<int[]> sets,
    double radius,
    Optional<Points> points,
    int[] rowCounts,
    ReportSchedule reporting) {
  private static final Pattern WANTED =
      Pattern.compile(
          "(execution|network)\\..*|faults|topology.period|monitor.(messages|links)|stop.time");

  static AsyncTerms of(Experiment experiment, ReportSchedule reporting) {
    TopologySpec topology = experiment.scenario().topology();
    Schedule links = experiment.topology().schedule();
    ScheduleSpec spec = topology.schedule();
    Roster roster = experiment.roster();
    List<String> names = new ComputedList<>(roster.size(), roster::name);
    Stream<LinkSet> sets =
        spec.type() == ScheduleSpec.Type.TRACE
            ? IntStream.range(0, links.period().orElseThrow()).mapToObj(links::links)
            : links.allLinks().stream();
    return new AsyncTerms(
        experiment.resolved().json(key -> WANTED.matcher(key.path()).matches()),
        experiment.scenario().seed(),
        names.equals(new ComputedList<String>(roster.size(), agent -> Integer.toString(agent)))
            ? List.of()
            : names,
        topology.exactIds(),
        new ScheduleSpec(spec.type(), spec.window() == 0 ? 0 : links.window(), spec.rate()),
        links.directed(),
        sets.map(
                set ->
                    IntStream.range(0, set.size())
                        .flatMap(link -> IntStream.of(set.from(link), set.to(link)))
                        .toArray())
            .toList(),
        links instanceof Mobility moving ? moving.radius() : 0,
        experiment.topology().points(),
        experiment.problem().rowCounts(),
        reporting);
  }

  public AsyncPlan resolve(Method method, Population population) {
    int agents = rowCounts.length;
    Streams streams = new Streams(seed);
    Schedule links =
        sets.isEmpty()
            ? new Mobility(agents, directed, radius, schedule.rate(), schedule.window(), streams)
            : schedule.over(sets.stream().map(this::linkSet).toList(), streams);
    return new AsyncPlan(
        AsyncSpec.read(Settings.ofJson(keys), method),
        streams,
        names.isEmpty() ? Roster.numbered(agents) : Roster.named(names, exactIds),
        new Topology(links, points),
        population,
        rowCounts,
        reporting);
  }

  private LinkSet linkSet(int[] ends) {
    LinkSet.Builder set = LinkSet.builder(rowCounts.length, directed);
    for (int at = 0; at < ends.length; at += 2) {
      set.add(ends[at], ends[at + 1]);
    }
    return set.build();
  }
}

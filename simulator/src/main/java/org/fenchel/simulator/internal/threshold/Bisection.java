package org.fenchel.simulator.internal.threshold;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.hocon.UnvalidatedRun;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.fenchel.simulator.internal.study.FinishedRun;
import org.fenchel.simulator.internal.study.PlannedRun;
import org.fenchel.simulator.internal.study.Sequel;
import org.fenchel.simulator.internal.study.Study;
import org.jspecify.annotations.Nullable;

/** Halves the range of a key until the edge is known, for all variants and points side by side. */
public final class Bisection implements Sequel {
  private final Search search;
  private final Range range;
  private @Nullable ScenarioSource source;
  private boolean whole;
  private List<Edge> edges = List.of();

  public Bisection(Search search) {
    this.search = search;
    range = search.range();
  }

  /** Empty until the search is complete. */
  public List<Edge> edges() {
    return edges;
  }

  /** The study of the two ends. */
  public Study begin(
      ScenarioSource given, Plugins plugins, Workers workers, Diagnostics diagnostics) {
    if (given.runs().get(0).point().containsKey(range.key())) {
      throw Range.refusal(range.key(), "the scenario sweeps it; remove it from the sweep");
    }
    source = given;
    Study ends = Study.prepare(at(range.from(), range.to()), plugins, workers, diagnostics);
    Map<List<Object>, PlannedRun> first = new HashMap<>();
    for (PlannedRun plan : ends.plans()) {
      MonitorSpec rules = plan.scenario().monitor();
      if (!rules.awaitsAccuracy() && rules.guaranteedError().isEmpty()) {
        throw Range.refusal(
            range.key(),
            "the scenario has no accuracy rule; set stop.primal-error, and stop.rounds or stop.time"
                + " to say when a run has failed");
      }
      Label group = groupOf(plan);
      PlannedRun other = first.putIfAbsent(List.of(group, plan.scenario().seed()), plan);
      if (other != null && other.differenceFrom(plan).isEmpty()) {
        throw Range.refusal(
            range.key(),
            "it makes no difference to the runs"
                + (group.describe().isEmpty() ? "" : " of " + Words.quote(group.describe())));
      }
    }
    whole = takesOnlyWholeNumbers(plugins);
    return ends;
  }

  private Label groupOf(PlannedRun plan) {
    return Edge.groupOf(range, plan.label().variant(), plan.label().point());
  }

  private ScenarioSource at(double... values) {
    return requireNonNull(source)
        .between(
            "fenchel threshold",
            "sweep."
                + ConfigUtil.quoteString(range.key())
                + " = "
                + DoubleStream.of(values)
                    .mapToObj(range::text)
                    .map(text -> text.matches("[\\d.-]+") ? text : ConfigUtil.quoteString(text))
                    .toList(),
            "");
  }

  private boolean takesOnlyWholeNumbers(Plugins plugins) {
    try {
      at(Math.min(range.from(), range.to()) + 0.5)
          .runs()
          .forEach(run -> Scenario.read(run.settings(), plugins));
      return false;
    } catch (BadInput fraction) {
      return range.unit().isEmpty()
          && range.from() == Math.rint(range.from())
          && range.to() == Math.rint(range.to());
    }
  }

  @Override
  public Study after(Study study, List<FinishedRun> runs, RunFolder folder) throws IOException {
    List<Edge> known = Edge.of(range, runs);
    if (source == null && known.stream().anyMatch(edge -> next(edge).isPresent())) {
      reopen(study, folder);
    }
    Map<Double, List<UnvalidatedRun>> byValue = new HashMap<>();
    List<UnvalidatedRun> trials = new ArrayList<>();
    for (Edge edge : known) {
      next(edge)
          .ifPresent(
              value ->
                  byValue.computeIfAbsent(value, any -> at(value).runs()).stream()
                      .filter(
                          run ->
                              Edge.groupOf(range, run.variant(), run.point()).equals(edge.group()))
                      .forEach(trials::add));
    }
    if (trials.isEmpty()) {
      edges = known;
      new ThresholdFiles(range, known).writeTo(folder);
    }
    return trials.isEmpty() ? study : study.and(trials);
  }

  private OptionalDouble next(Edge edge) {
    return edge.isFound()
        ? range.between(edge.holds(), edge.fails(), whole)
        : OptionalDouble.empty();
  }

  /** After a resume, the scenario must still give the runs that the folder has. */
  private void reopen(Study stored, RunFolder folder) throws IOException {
    Diagnostics again = new Diagnostics();
    List<PlannedRun> ends =
        begin(
                ScenarioSource.load(search.scenario(), search.overrides(), again),
                stored.plugins(),
                stored.workers(),
                again)
            .plans();
    for (int k = 0; k < ends.size(); k++) {
      Optional<String> difference =
          k < stored.plans().size() && stored.plans().get(k).label().equals(ends.get(k).label())
              ? stored.plans().get(k).differenceFrom(ends.get(k))
              : Optional.of("its variants or its sweep");
      if (difference.isPresent()) {
        throw Range.refusal(
            range.key(),
            search.scenario()
                + " now differs from the trials so far, in "
                + difference.get()
                + "; restore it, or start a new search");
      }
    }
    search.write(folder);
  }
}

package org.fenchel.simulator.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.program.QuadraticProgram;
import org.fenchel.agents.internal.program.QuadraticProgram.Row;
import org.fenchel.agents.internal.program.QuadraticProgram.Variable;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.ProgramMetrics;
import org.fenchel.simulator.internal.monitor.state.Snapshot;

/** The answer to a program by name: variables.csv, rows.csv, and the same in the summary. */
public record ProgramFiles(ProgramMetrics metrics, Snapshot state, Roster roster) {
  static final String VARIABLES = "variable,agent,value,low,high,reference\n";
  static final String ROWS = "row,agents,activity,low,high,slack,price,reference_price\n";

  /** Past this many, a row's owners are only counted. */
  private static final int MOST_NAMED = 10;

  /** Empty for another kind of problem, or a run that never started. */
  public static Optional<ProgramFiles> of(Outcome outcome, Roster roster) {
    return outcome
        .last()
        .flatMap(
            last ->
                last.metrics() instanceof ProgramMetrics program
                    ? Optional.of(new ProgramFiles(program, last.state(), roster))
                    : Optional.empty());
  }

  private QuadraticProgram whole() {
    return metrics.problem().whole();
  }

  private int[] owners() {
    int[] owners = new int[whole().size()];
    for (int agent = 0; agent < roster.size(); agent++) {
      for (int column : metrics.problem().columns()[agent]) {
        owners[column] = agent;
      }
    }
    return owners;
  }

  Map<String, Double> solution() {
    return named(metrics.solution(state), j -> whole().variables().get(j).name(), j -> true);
  }

  Map<String, Double> prices() {
    Set<Integer> shared = metrics.problem().sharedRows().boxed().collect(Collectors.toSet());
    return named(metrics.prices(state), row -> whole().rows().get(row).name(), shared::contains);
  }

  private static Map<String, Double> named(
      double[] values, IntFunction<String> name, IntPredicate wanted) {
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .filter(wanted)
        .forEach(k -> named.put(name.apply(k), values[k]));
    return named;
  }

  public void writeVariables(Writer out) throws IOException {
    out.write(VARIABLES);
    double[] values = metrics.solution(state);
    int[] owners = owners();
    for (int j = 0; j < values.length; j++) {
      Variable variable = whole().variables().get(j);
      line(
          out,
          variable.name(),
          roster.name(owners[j]),
          values[j],
          variable.low(),
          variable.high(),
          metrics.reference().orElseThrow().x()[j]);
    }
  }

  public void writeRows(Writer out) throws IOException {
    out.write(ROWS);
    double[] prices = metrics.prices(state);
    int[] owners = owners();
    for (int r = 0; r < prices.length; r++) {
      Row row = whole().rows().get(r);
      List<String> agents =
          IntStream.of(row.columns())
              .map(j -> owners[j])
              .distinct()
              .sorted()
              .mapToObj(roster::name)
              .toList();
      double activity = row.activity(metrics.variables(state));
      line(
          out,
          row.name(),
          agents.size() > MOST_NAMED
              ? Words.count(agents.size(), "agent")
              : String.join(" ", agents),
          activity,
          row.low(),
          row.high(),
          Math.min(activity - row.low(), row.high() - activity),
          prices[r],
          metrics.problem().inOwnSense(metrics.problem().best().prices()[r]));
    }
  }

  private static void line(Writer out, String name, String agents, double... numbers)
      throws IOException {
    out.write(
        DoubleStream.of(numbers)
            .mapToObj(Csv::finite)
            .collect(Collectors.joining(",", Csv.text(name) + "," + Csv.text(agents) + ",", "\n")));
  }
}

package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.Csv;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** Writes runs.csv: a row for each run of a study. */
final class RunsTable {
  private RunsTable() {}

  static void write(Writer out, List<Finished> runs) throws IOException {
    List<String> swept =
        runs.stream()
            .flatMap(run -> run.plan().label().point().keySet().stream())
            .distinct()
            .filter(key -> !key.equals(Key.SEED.path()))
            .toList();
    List<Column> columns =
        runs.stream()
            .flatMap(run -> Column.of(run.plan().scenario().monitor()).stream())
            .distinct()
            .sorted()
            .toList();
    line(
        out,
        Stream.of(
            Stream.of("folder", "variant"),
            swept.stream().map(Csv::text),
            Stream.of("seed", "status", "rounds"),
            columns.stream().map(Column::header)));
    for (Finished run : runs) {
      Label label = run.plan().label();
      line(
          out,
          Stream.of(
              Stream.of(run.plan().folder(), Csv.text(label.variant())),
              swept.stream().map(key -> Csv.text(label.point().getOrDefault(key, ""))),
              Stream.of(
                  Long.toString(run.plan().scenario().seed()),
                  Words.name(run.stopReason().status()),
                  Integer.toString(run.rounds())),
              columns.stream().map(column -> Csv.cell(run.cell(column)))));
    }
  }

  private static void line(Writer out, Stream<Stream<String>> cells) throws IOException {
    out.write(cells.flatMap(Function.identity()).collect(Collectors.joining(",", "", "\n")));
  }
}

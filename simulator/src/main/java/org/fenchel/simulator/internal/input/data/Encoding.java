package org.fenchel.simulator.internal.input.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.data.Schema.Source;
import org.fenchel.simulator.internal.input.text.DecimalMark;

/**
 * How the cells of any file become features. All of it is learnt from the training rows alone.
 *
 * @param schema with only the categories that those rows have
 * @param means for each of its sources, what fills a missing number; empty if nothing does
 */
public record Encoding(
    Schema schema,
    double[] means,
    boolean dropFirst,
    DataFile.Missing missing,
    Optional<DecimalMark> decimal) {
  public static Encoding of(Dataset training, DataFile keys) {
    return of(training.schema(), training.rows().count(), () -> totals(training.rows()), keys);
  }

  /** For each feature the sum of its values, and then for each the number that are missing. */
  public static double[] totals(Rows rows) {
    double[] totals = new double[2 * rows.dimension()];
    for (int row = 0; row < rows.count(); row++) {
      rows.visit(
          row,
          (c, value) ->
              totals[Double.isNaN(value) ? rows.dimension() + c : c] +=
                  Double.isNaN(value) ? 1 : value);
    }
    return totals;
  }

  /** The {@link #totals} of the rows are asked for only if they matter. */
  public static Encoding of(Schema schema, int rows, Supplier<double[]> totals, DataFile keys) {
    List<Source> all = schema.sources();
    boolean fills = keys.missing() == DataFile.Missing.MEAN;
    double[] sums =
        fills || all.stream().anyMatch(source -> source.value().isPresent())
            ? totals.get()
            : new double[2 * all.size()];
    double[] gaps = Arrays.copyOfRange(sums, all.size(), sums.length);
    int[] seen =
        IntStream.range(0, all.size())
            .filter(c -> all.get(c).value().isEmpty() || sums[c] > 0)
            .toArray();
    for (int c : seen) {
      if (gaps[c] == rows) {
        throw new BadInput(
            keys.path()
                + ": no training row has a value of "
                + Words.quote(schema.name(all.get(c)))
                + "; leave it out with problem.data.ignore");
      }
    }
    return new Encoding(
        schema.with(IntStream.of(seen).mapToObj(all::get).toList()),
        IntStream.of(seen)
            .filter(any -> fills)
            .mapToDouble(c -> sums[c] / (rows - gaps[c]))
            .toArray(),
        keys.dropFirst(),
        keys.missing(),
        keys.hints().decimal());
  }

  /** The places in the schema of the sources that are features. */
  private int[] kept() {
    List<Source> all = schema.sources();
    Set<Source> dropped =
        all.stream()
            .filter(source -> dropFirst && source.value().isPresent())
            .collect(Collectors.groupingBy(Source::column))
            .values()
            .stream()
            .map(Encoding::first)
            .collect(Collectors.toSet());
    return IntStream.range(0, all.size()).filter(c -> !dropped.contains(all.get(c))).toArray();
  }

  /** Features are in the order of their spelling, in which 10 comes before 2. */
  private static Source first(List<Source> values) {
    List<Source> given = values.stream().filter(source -> !isMissing(source)).toList();
    return !given.isEmpty() && given.stream().noneMatch(source -> Double.isNaN(number(source)))
        ? Collections.min(given, Comparator.comparingDouble(Encoding::number))
        : values.get(0);
  }

  private static double number(Source source) {
    return DecimalMark.POINT.parse(source.value().orElse(""));
  }

  private static boolean isMissing(Source source) {
    return source.value().equals(Optional.of(Schema.MISSING));
  }

  public List<String> names() {
    return IntStream.of(kept()).mapToObj(c -> schema.name(schema.sources().get(c))).toList();
  }

  /** For each source of another file, its place in the schema, or −1. */
  int[] match(List<Source> others) {
    Map<Source, Integer> places = new HashMap<>();
    IntStream.range(0, schema.sources().size())
        .forEach(c -> places.putIfAbsent(canonical(schema.sources().get(c)), c));
    IntStream.range(0, schema.sources().size())
        .forEach(c -> places.put(schema.sources().get(c), c));
    return others.stream()
        .mapToInt(source -> places.getOrDefault(source, places.getOrDefault(canonical(source), -1)))
        .toArray();
  }

  private static Source canonical(Source source) {
    return new Source(
        source.column(), source.value().map(value -> DecimalMark.of(value).canonical(value)));
  }

  /** The features of some rows, without the intercept. */
  public Rows apply(Dataset data) {
    Rows rows = data.rows();
    int[] kept = kept();
    if (means.length == 0
        && kept.length == schema.sources().size()
        && data.schema().sources().equals(schema.sources())) {
      return rows;
    }
    int[] places = match(data.schema().sources());
    int[] features = new int[schema.sources().size()];
    Arrays.fill(features, -1);
    IntStream.range(0, kept.length).forEach(c -> features[kept[c]] = c);
    SparseRows.Builder builder = new SparseRows.Builder();
    for (int row = 0; row < rows.count(); row++) {
      rows.visit(
          row,
          (c, value) -> {
            if (places[c] >= 0 && features[places[c]] >= 0) {
              builder.add(
                  features[places[c]],
                  Double.isNaN(value) && means.length > 0 ? means[places[c]] : value);
            }
          });
      builder.endRow(rows.target(row));
    }
    Rows encoded = builder.build(kept.length);
    return rows instanceof DenseRows ? encoded.dense() : encoded;
  }

  /** Warns of what these rows have and the training rows had not. */
  public void warnOfUnseen(Dataset data, Path file, Diagnostics diagnostics) {
    List<Source> sources = data.schema().sources();
    int[] places = match(sources);
    BitSet unseen = new BitSet();
    for (int row = 0; row < data.rows().count(); row++) {
      data.rows()
          .visit(row, (c, value) -> unseen.set(c, unseen.get(c) || (value != 0 && places[c] < 0)));
    }
    List<String> names = new ArrayList<>();
    unseen.stream()
        .mapToObj(sources::get)
        .filter(
            source ->
                (!isMissing(source) || missing == DataFile.Missing.MEAN)
                    && !(schema.libsvm() && source.column() < schema.header().size()))
        .forEach(source -> names.add(schema.name(source)));
    if (!names.isEmpty()) {
      diagnostics.warn(
          file.getFileName()
              + ": no training row has "
              + (schema.libsvm() ? "the index " : "")
              + Words.list(names)
              + ", which therefore counts as all zeros");
    }
  }

  /** Whether a row lacks a value that nothing fills. */
  public boolean isIncomplete(Dataset data, int row) {
    return missing != DataFile.Missing.MEAN
        && data.rows()
                .sum(
                    row,
                    (c, value) ->
                        Double.isNaN(value)
                                || (value != 0 && isMissing(data.schema().sources().get(c)))
                            ? 1
                            : 0)
            > 0;
  }
}

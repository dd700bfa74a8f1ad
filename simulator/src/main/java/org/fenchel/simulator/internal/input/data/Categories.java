package org.fenchel.simulator.internal.input.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Turns categorical columns into one 0/1 feature for each value. */
final class Categories {

  /** The values of each categorical feature. */
  private final Map<Integer, CategoryValues> values = new TreeMap<>();

  private final boolean exact;

  /**
   * {@code declared} recognizes the columns that the file itself calls categorical. Elsewhere, 1
   * and 1.0 are one value unless ids are exact.
   */
  Categories(List<DataColumns> tables, DataSource source, IntPredicate declared) {
    exact = source.exactIds();
    DataFile.Columns keys = source.keys().columns();
    DataColumns first = tables.get(0);
    List<Integer> columns = Arrays.stream(first.features()).boxed().toList();
    for (ColumnRef listed : keys.categorical()) {
      int feature = columns.indexOf(listed.in(first.table()));
      if (feature < 0) {
        throw listed
            .location()
            .error("this column is the label, names the agents or is ignored, so it is no feature");
      }
      values.put(feature, new CategoryValues(exact));
    }
    IntStream.range(0, columns.size())
        .filter(feature -> declared.test(columns.get(feature)))
        .forEach(feature -> values.put(feature, new CategoryValues(true)));
    if (keys.anyCategorical()) {
      addTextColumns(tables, source);
    }
  }

  private void addTextColumns(List<DataColumns> tables, DataSource source) {
    DataColumns first = tables.get(0);
    int[] numbers = new int[first.features().length];
    int[] texts = new int[numbers.length];
    int[] quoted = new int[numbers.length];
    List<Set<String>> distinct =
        Stream.<Set<String>>generate(HashSet::new).limit(numbers.length).toList();
    List<Set<String>> numerals =
        Stream.<Set<String>>generate(HashSet::new).limit(numbers.length).toList();
    for (DataColumns each : tables) {
      each.table()
          .rows()
          .forEach(
              row -> {
                for (int feature = 0; feature < numbers.length; feature++) {
                  String cell = row.cell(each.features()[feature]);
                  if (DecimalMark.isNumber(cell)) {
                    numbers[feature]++;
                    // At a site, numbers among categories would leave by name too.
                    if (source.survey().isPresent()) {
                      numerals.get(feature).add(cell);
                    }
                  } else if (!Line.isMissing(cell)) {
                    texts[feature]++;
                    distinct.get(feature).add(cell);
                  } else if (row.quotesMissing(each.features()[feature])) {
                    quoted[feature]++;
                  }
                }
              });
    }
    for (int feature = 0; feature < numbers.length; feature++) {
      if (has(feature)) {
        continue;
      }
      int column = first.features()[feature];
      TextCount count =
          new TextCount(
              numbers[feature],
              texts[feature],
              quoted[feature],
              distinct.get(feature).size() + numerals.get(feature).size());
      source.survey().ifPresent(counts -> counts.put(column, count));
      if (texts[feature] == 0) {
        continue;
      }
      Optional<BadInput> refusal =
          count
              .obstacle(
                  first.table().describe(column), Words.list(new TreeSet<>(distinct.get(feature))))
              .map(first.table().file()::error);
      if (refusal.isPresent() && source.survey().isEmpty()) {
        throw refusal.get();
      }
      // All files together decide, but only this output may show the cells.
      if (refusal.isPresent() && count.isNearlyNumeric()) {
        source.diagnostics().warn(Words.cause(refusal.get()));
      }
      values.put(feature, new CategoryValues(exact));
    }
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  boolean has(int feature) {
    return values.containsKey(feature);
  }

  /** The number that stands for a value until {@link #expand}. */
  int code(int feature, String value, DecimalMark mark) {
    return valuesOf(feature).code(value, mark);
  }

  private CategoryValues valuesOf(int feature) {
    return requireNonNull(values.get(feature));
  }

  private List<String> sorted(int feature) {
    return valuesOf(feature).sorted();
  }

  /** {@code columns} are those of the features in the training rows. */
  List<Schema.Source> sources(int[] columns) {
    return IntStream.range(0, columns.length)
        .boxed()
        .flatMap(
            feature ->
                (has(feature)
                        ? sorted(feature).stream().map(Optional::of)
                        : Stream.of(Optional.<String>empty()))
                    .map(value -> new Schema.Source(columns[feature], value)))
        .toList();
  }

  /** Says which columns were expanded, and warns of values that may be one. */
  void report(DataColumns columns, TextFile whole, Diagnostics diagnostics) {
    if (isEmpty()) {
      return;
    }
    diagnostics.note(
        whole.name()
            + ": one feature for each value of "
            + Words.list(
                values.keySet().stream()
                    .map(feature -> columns.name(feature) + " (" + sorted(feature).size() + ")")
                    .toList()));
    values.forEach(
        (feature, own) -> own.warnOfTwins(whole.name(), columns.name(feature), diagnostics));
  }

  Rows expand(DenseRows coded, TextFile whole) {
    if (isEmpty()) {
      return coded;
    }
    int[][] places = new int[coded.dimension()][];
    int dimension = 0;
    for (int feature = 0; feature < places.length; feature++) {
      if (has(feature)) {
        places[feature] = new int[sorted(feature).size()];
        for (String value : sorted(feature)) {
          places[feature][valuesOf(feature).code(value, DecimalMark.POINT)] = dimension++;
        }
      } else {
        places[feature] = new int[] {dimension++};
      }
    }
    Limits.requireCells(1, dimension, whole.path() + ", once its categories are features");
    SparseRows.Builder builder = new SparseRows.Builder();
    for (int row = 0; row < coded.count(); row++) {
      for (int feature = 0; feature < places.length; feature++) {
        double cell = coded.feature(row, feature);
        builder.add(places[feature][has(feature) ? (int) cell : 0], has(feature) ? 1 : cell);
      }
      builder.endRow(coded.target(row));
    }
    Rows rows = builder.build(dimension);
    if (places.length <= Dataset.SPARSE * dimension) {
      return rows;
    }
    Limits.requireCells(rows.count(), dimension, whole.path().toString());
    return rows.dense();
  }
}

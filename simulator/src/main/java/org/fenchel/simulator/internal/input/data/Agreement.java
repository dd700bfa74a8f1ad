package org.fenchel.simulator.internal.input.data;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * The features and the classes that the files of all sites have together. They are those that one
 * folder of these files would give, but are found from names and counts alone.
 *
 * @param dense whether rows are stored with their zeros, which decides the order of their sums
 */
public record Agreement(Schema schema, int rows, boolean dense) {
  /** Refuses a column that holds text and is no category, before any of its values is told. */
  public static void requireCategories(
      Schema first, List<SiteFile.Counts> sites, IntFunction<String> site) {
    SiteFile.Counts all = sites.stream().reduce(SiteFile.Counts::plus).orElseThrow();
    for (int column : first.columns()) {
      TextCount count = all.texts().getOrDefault(column, TextCount.NONE);
      List<String> holders =
          IntStream.range(0, sites.size())
              .filter(k -> sites.get(k).texts().getOrDefault(column, TextCount.NONE).texts() > 0)
              .mapToObj(site)
              .toList();
      Optional<String> obstacle =
          count
              .obstacle(describe(first, column), "text at " + String.join(" and ", holders))
              .or(
                  () ->
                      Optional.of(
                              "the values of "
                                  + describe(first, column)
                                  + " seldom recur, and as categories they would leave the sites by"
                                  + " name. Add it to problem.data.ignore, or list it in"
                                  + " problem.data.categorical")
                          .filter(any -> count.seldomRecurs()));
      if (count.texts() > 0 && obstacle.isPresent()) {
        throw new BadInput(obstacle.get());
      }
    }
  }

  private static String describe(Schema schema, int column) {
    String name = schema.header().get(column);
    return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + Words.brief(name) + ")");
  }

  public static Agreement of(
      DataFile file,
      SiteFile.Keys keys,
      Schema first,
      SiteFile.Counts counts,
      SiteFile.Names names,
      Diagnostics diagnostics) {
    TextFile whole = new TextFile(file.path(), "");
    Labels labels =
        new Labels(whole, Optional.of(keys.target()), keys.positive(), Optional.empty(), false);
    labels.agree(
        names.labels(),
        Math.toIntExact(counts.rows()),
        first.libsvm() ? "the first column" : describe(first, first.label()),
        diagnostics);
    BitSet used = new BitSet();
    counts.indexes().forEach(used::set);
    int[] columns =
        first.libsvm()
            ? LibsvmReader.kept(used, keys.columns().ignore().orElse(List.of())).stream().toArray()
            : first.columns();
    Map<Integer, CategoryValues> categories = new TreeMap<>();
    for (Schema.Source each : names.categories()) {
      String value = each.value().orElseThrow();
      categories
          .computeIfAbsent(each.column(), column -> new CategoryValues(keys.exactIds()))
          .code(value, DecimalMark.of(value));
    }
    categories.forEach(
        (column, values) -> values.warnOfTwins(whole.name(), first.column(column), diagnostics));
    List<Schema.Source> sources =
        IntStream.of(columns)
            .boxed()
            .flatMap(
                column ->
                    (categories.containsKey(column)
                            ? categories.get(column).sorted().stream().map(Optional::of)
                            : Stream.of(Optional.<String>empty()))
                        .map(value -> new Schema.Source(column, value)))
            .toList();
    Limits.requireCells(1, sources.size(), file.path().toString());
    return new Agreement(
        new Schema(
            first.libsvm(),
            first.libsvm() ? Collections.nCopies(used.length(), "") : first.header(),
            first.label(),
            sources,
            labels.classes(),
            labels.hasRest()),
        (int) counts.rows(),
        first.libsvm()
            ? counts.entries() > Dataset.SPARSE * counts.rows() * sources.size()
            : columns.length > Dataset.SPARSE * sources.size());
  }
}

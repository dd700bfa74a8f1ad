package org.fenchel.simulator.internal.input.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Digests;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * One agent's file at its site. It is read in steps, as the sites agree on more: see {@link
 * Agreement}.
 */
public final class SiteFile {
  /** How the scenario says to read. It has no path, since a site reads only its own files. */
  public record Keys(
      Optional<String> format,
      TableHints hints,
      DataFile.Columns columns,
      Optional<String> positive,
      DataFile.Missing missing,
      Target target,
      boolean exactIds) {
    public static Keys of(DataFile file, Target target, boolean exactIds) {
      return new Keys(
          file.format().map(DataFormat::name),
          file.hints(),
          file.columns(),
          file.positive(),
          file.missing(),
          target,
          exactIds);
    }
  }

  /**
   * The first that is told of a file. Names come later, since a "header" that no other file has may
   * be a row.
   *
   * @param digest of its bytes
   * @param columns a digest of its columns' names, in any order
   */
  public record Listing(String name, String digest, String columns) {}

  /**
   * What some files hold.
   *
   * @param texts by feature of the agreed columns
   * @param categorical those of the features that are categories in some file
   * @param indexes the least and the largest of each LIBSVM file
   * @param entries the features that are not 0, in LIBSVM files
   */
  public record Counts(
      long rows,
      Map<Integer, TextCount> texts,
      Set<Integer> categorical,
      Set<Integer> indexes,
      long entries) {
    public Counts plus(Counts other) {
      Map<Integer, TextCount> both = new HashMap<>(texts);
      other.texts.forEach((feature, count) -> both.merge(feature, count, TextCount::plus));
      return new Counts(
          rows + other.rows,
          both,
          union(categorical, other.categorical),
          union(indexes, other.indexes),
          entries + other.entries);
    }

    private static Set<Integer> union(Set<Integer> one, Set<Integer> other) {
      return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
    }
  }

  /** The categories and the labels that occur in some files. */
  public record Names(List<Schema.Source> categories, List<String> labels) {
    public static Names join(List<Names> all) {
      return new Names(
          all.stream().flatMap(each -> each.categories.stream()).distinct().toList(),
          all.stream().flatMap(each -> each.labels.stream()).distinct().toList());
    }
  }

  private final Path path;
  private final Keys keys;
  private final Diagnostics diagnostics;
  private final Schema columns;
  private final Map<Integer, TextCount> survey = new HashMap<>();

  /** For each of its columns that is a feature, the agreed column. */
  private final Map<Integer, Integer> agreedColumn = new HashMap<>();

  private Optional<ColumnRef> label;
  private @Nullable Dataset data;

  public SiteFile(Path path, Keys keys, Diagnostics diagnostics) {
    this.path = path;
    this.keys = keys;
    this.diagnostics = diagnostics;
    label = keys.columns.label();
    TextFile file = TextFile.read(path, Limits.FILE_BYTES, diagnostics);
    if (format().orElseGet(() -> DataFormat.of(List.of(file))).equals(DataTableReader.FORMAT)) {
      // Its last column need not be the label, so its rows must wait for the first file's header.
      DataColumns own = DataColumns.of(file, keys.hints, keys.columns, diagnostics);
      columns =
          new Schema(
              false, own.table().names(), own.label(), bare(own.features()), List.of(), false);
    } else {
      Schema own = read(keys.columns.categorical()).schema();
      columns =
          new Schema(
              own.libsvm(), own.header(), own.label(), bare(own.columns()), List.of(), false);
    }
  }

  private static List<Schema.Source> bare(int[] columns) {
    return IntStream.of(columns)
        .mapToObj(column -> new Schema.Source(column, Optional.empty()))
        .toList();
  }

  private Optional<DataFormat> format() {
    return DataFormat.all().stream()
        .filter(format -> keys.format.equals(Optional.of(format.name())))
        .findFirst();
  }

  private Dataset read(List<ColumnRef> categorical) {
    DataFile.Columns roles =
        new DataFile.Columns(
            label,
            keys.columns.ignore(),
            Optional.empty(),
            Optional.empty(),
            categorical,
            keys.columns.anyCategorical());
    data =
        new DataFile(path, format(), keys.hints, roles, keys.positive, keys.missing, false)
            .read(
                Optional.of(keys.target),
                Optional.empty(),
                Optional.of(survey),
                keys.exactIds,
                diagnostics);
    return data;
  }

  /** Its columns, without any value or label. */
  public Schema columns() {
    return columns;
  }

  /** The features' names, and then the label's. */
  private static List<String> names(Schema schema) {
    return IntStream.of(used(schema))
        .mapToObj(column -> Table.comparable(schema.header().get(column)))
        .toList();
  }

  private static int[] used(Schema schema) {
    return IntStream.concat(IntStream.of(schema.columns()), IntStream.of(schema.label())).toArray();
  }

  public Listing listing() {
    String shape =
        columns.libsvm()
            ? "LIBSVM"
            : names(columns).stream().sorted().collect(Collectors.joining("\n", "table\n", ""));
    return new Listing(
        String.valueOf(path.getFileName()),
        diagnostics.digests().recorded(path),
        Digests.of(shape.getBytes(UTF_8)));
  }

  /** For the site's own output. */
  public String describeColumns() {
    return path.getFileName()
        + " has "
        + (columns.libsvm()
            ? "the LIBSVM format"
            : columns.hasHeader()
                ? "the columns " + Words.list(columns.header())
                : Words.count(columns.header().size(), "column") + " and no header");
  }

  /** Reads the rows, with its columns matched to those of the first file. */
  public Counts align(Schema first) {
    if (columns.libsvm()) {
      Dataset read = requireNonNull(data);
      IntStream.of(columns.columns()).forEach(index -> agreedColumn.put(index, index));
      int[] indexes = columns.columns();
      return new Counts(
          read.rows().count(),
          Map.of(),
          Set.of(),
          indexes.length == 0
              ? Set.of()
              : Set.copyOf(List.of(indexes[0], indexes[indexes.length - 1])),
          (long)
              IntStream.range(0, read.rows().count())
                  .mapToDouble(row -> read.rows().sum(row, (c, value) -> value == 0 ? 0 : 1))
                  .sum());
    }
    List<String> own = names(columns);
    List<String> wanted = names(first);
    if (!own.equals(wanted) && Set.copyOf(own).size() < own.size()) {
      throw new BadInput(
          path
              + ": its columns are in another order than the first file's, and a name occurs"
              + " twice");
    }
    int[] mine = used(columns);
    int[] theirs = used(first);
    IntUnaryOperator place = k -> mine[own.equals(wanted) ? k : own.indexOf(wanted.get(k))];
    IntStream.range(0, mine.length - 1)
        .forEach(k -> agreedColumn.put(place.applyAsInt(k), theirs[k]));
    label = Optional.of(at(place.applyAsInt(mine.length - 1)));
    Dataset read =
        read(keys.columns.categorical().stream().map(listed -> own(listed, first)).toList());
    return new Counts(
        read.rows().count(),
        survey.entrySet().stream()
            .filter(count -> agreedColumn.containsKey(count.getKey()))
            .collect(
                Collectors.toMap(count -> agreedColumn.get(count.getKey()), Map.Entry::getValue)),
        categories().map(Schema.Source::column).collect(Collectors.toSet()),
        Set.of(),
        0);
  }

  /** As in a folder, a position is one in the first file. */
  private ColumnRef own(ColumnRef listed, Schema first) {
    boolean named =
        !listed.position()
            && first.header().stream()
                .map(Table::comparable)
                .anyMatch(Table.comparable(listed.text())::equals);
    return agreedColumn.keySet().stream()
        .filter(
            column ->
                !named
                    && listed
                        .text()
                        .equals(Integer.toString(requireNonNull(agreedColumn.get(column)) + 1)))
        .findFirst()
        .map(this::at)
        .orElse(listed);
  }

  private ColumnRef at(int column) {
    return new ColumnRef(Integer.toString(column + 1), true, new SourceLocation(path.toString()));
  }

  /** Its features, in the agreed columns. */
  private List<Schema.Source> sources() {
    return requireNonNull(data).schema().sources().stream()
        .map(
            source ->
                new Schema.Source(
                    requireNonNull(agreedColumn.get(source.column())), source.value()))
        .toList();
  }

  private Stream<Schema.Source> categories() {
    return sources().stream().filter(source -> source.value().isPresent());
  }

  /** {@code categorical} are the agreed columns that hold categories at any site. */
  public Names names(Set<Integer> categorical) {
    if (categories().map(Schema.Source::column).distinct().count() < categorical.size()) {
      read(
          agreedColumn.keySet().stream()
              .filter(column -> categorical.contains(agreedColumn.get(column)))
              .map(this::at)
              .toList());
    }
    // In the order of the file, the labels would tell that of its first row.
    return new Names(
        categories().toList(), requireNonNull(data).schema().classes().stream().sorted().toList());
  }

  /** Its rows as they would lie in one table of all files. */
  public Dataset rows(Schema agreed, boolean dense) {
    Dataset own = requireNonNull(data);
    int[] places =
        new Encoding(agreed, new double[0], false, keys.missing, Optional.empty()).match(sources());
    double[] targets =
        own.schema().classes().stream()
            .mapToDouble(name -> Labels.targetOf(name, agreed, keys.target))
            .toArray();
    SparseRows.Builder builder = new SparseRows.Builder();
    SortedMap<Integer, Double> cells = new TreeMap<>();
    boolean ascending = IntStream.range(1, places.length).allMatch(c -> places[c - 1] < places[c]);
    for (int row = 0; row < own.rows().count(); row++) {
      own.rows()
          .visit(
              row,
              (c, value) -> {
                if (places[c] >= 0 && ascending) {
                  builder.add(places[c], value);
                } else if (places[c] >= 0 && value != 0) {
                  cells.put(places[c], value);
                }
              });
      cells.forEach(builder::add);
      cells.clear();
      builder.endRow(
          keys.target.isClass() ? targets[(int) own.rows().target(row)] : own.rows().target(row));
    }
    Rows rows = builder.build(agreed.sources().size());
    if (dense) {
      Limits.requireCells(rows.count(), rows.dimension(), path.toString());
    }
    return new Dataset(dense ? rows.dense() : rows, Optional.empty(), new int[0], agreed);
  }
}

package org.fenchel.simulator.internal.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.input.text.Timestamps;
import org.fenchel.topology.internal.graph.LinkSet;
import org.jspecify.annotations.Nullable;

/** Reads a contact trace, in any order, into one link set per round. */
final class TraceReader {
  private static final List<Pattern> ROLES =
      List.of(LinkColumns.TIME, LinkColumns.FROM, LinkColumns.TO);
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");
  private static final int MAX_SLOTS = 50_000_000;

  private final TraceFile source;
  private final Diagnostics diagnostics;
  private final Table table;
  private final Ids ids;
  private final DoubleStream.Builder offsets = DoubleStream.builder();
  private final IntStream.Builder ends = IntStream.builder();

  /** Times are kept as offsets from this one, since nanoseconds since 1970 do not fit a double. */
  private @Nullable BigDecimal origin;

  TraceReader(TraceFile source, boolean exactIds, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
    ids = new Ids(exactIds);
    TextFile file = TextFile.read(source.path(), Limits.FILE_BYTES, diagnostics);
    Table plain = new Table(file, source.hints(), LinkColumns.anyOf(ROLES), new Diagnostics());
    boolean splitStamps =
        plain.splitAtBlanks()
            && plain
                .firstRows()
                .anyMatch(line -> line.cells().stream().anyMatch(CLOCK.asMatchPredicate()));
    // Between blanks, a date and its time of day would be two cells.
    TextFile joined =
        splitStamps
            ? new TextFile(
                file.path(), file.text().replaceAll("(?<=\\d{4}-\\d\\d-\\d\\d) (?=\\d\\d?:)", "T"))
            : file;
    table = new Table(joined, source.hints(), LinkColumns.anyOf(ROLES), diagnostics);
  }

  LoadedTopology read(boolean directed) {
    int[] columns = LinkColumns.find(table, source.columns(), ROLES, "time i j");
    DecimalMark mark = table.decimalMark(columns[0]);
    table.forEachRow(
        line -> {
          BigDecimal time = time(line, columns[0], mark);
          origin = origin == null ? time : origin;
          offsets.add(time.subtract(origin).doubleValue());
          ends.add(ids.code(LinkColumns.id(table, line, columns[1])));
          ends.add(ids.code(LinkColumns.id(table, line, columns[2])));
        });
    Ids.Numbering numbering = ids.sort(table.file(), diagnostics);
    double[] times = offsets.build().toArray();
    List<LinkSet> rounds = cut(slotsOf(times), numbering.renumber(ends.build()), directed);
    if (rounds.stream().allMatch(links -> links.size() == 0)) {
      throw table.file().error("the trace holds no link between two different agents");
    }
    long dropped = times.length - rounds.stream().mapToLong(LinkSet::size).sum();
    diagnostics.note(
        table.file().name()
            + ": "
            + Words.count(times.length, "contact")
            + " among "
            + Words.count(ids.size(), "node")
            + " in "
            + Words.count(rounds.size(), "round")
            + ", with times in "
            + table.describe(columns[0])
            + (dropped == 0
                ? ""
                : "; dropped "
                    + Words.whole(dropped)
                    + " as repeats within a round or self-loops"));
    return new LoadedTopology(
        numbering.roster(),
        rounds,
        Optional.empty(),
        source.columns().isEmpty()
            ? " Times were read from "
                + table.describe(columns[0])
                + "; if that is wrong, set topology.schedule.columns, such as [i, j, time]."
            : "");
  }

  private BigDecimal time(Line line, int column, DecimalMark mark) {
    String cell = line.cell(column);
    BigDecimal time =
        Math.abs(mark.parse(cell)) < 1e100
            ? new BigDecimal(requireNonNull(mark.plain(cell)))
            : Timestamps.seconds(cell);
    if (time == null) {
      throw table.error(
          line,
          column,
          Words.quote(cell)
              + " is not a time; write a number or a date like 2024-03-31T09:30:00, or give the"
              + " columns of time, i and j in topology.schedule.columns"
              + table.headerAdvice(line));
    }
    return time;
  }

  private double[] slotsOf(double[] times) {
    if (source.slots().isEmpty()) {
      return times;
    }
    TraceFile.Slots slots = source.slots().get();
    DoubleSummaryStatistics range = Arrays.stream(times).summaryStatistics();
    double start =
        slots.start().isEmpty()
            ? range.getMin()
            : BigDecimal.valueOf(slots.start().getAsDouble())
                .subtract(requireNonNull(origin))
                .doubleValue();
    if (start > range.getMin()) {
      throw table.file().error("the trace begins before topology.schedule.start");
    }
    // A time on the edge of a slot in decimals may fall a rounding short of it in binary.
    double slack = 4 * Math.ulp(range.getMax() - start);
    return Arrays.stream(times)
        .map(time -> Math.floor((time - start + slack) / slots.resolution()))
        .toArray();
  }

  private List<LinkSet> cut(double[] slots, int[] agents, boolean directed) {
    double[] sorted = slots.clone();
    Arrays.sort(sorted);
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
            .mapToDouble(k -> sorted[k])
            .toArray();
    List<LinkSet.Builder> sets =
        Stream.generate(() -> LinkSet.builder(ids.size(), directed))
            .limit(distinct.length)
            .toList();
    for (int row = 0; row < slots.length; row++) {
      sets.get(Arrays.binarySearch(distinct, slots[row])).add(agents[2 * row], agents[2 * row + 1]);
    }
    if (!source.keepsEmpty()) {
      return sets.stream().map(LinkSet.Builder::build).filter(links -> links.size() > 0).toList();
    }
    double needed = distinct[distinct.length - 1] + 1;
    OptionalInt given = source.slots().orElseThrow().count();
    double count = given.isPresent() ? given.getAsInt() : needed;
    if (count < needed) {
      throw table
          .file()
          .error(
              "the trace fills "
                  + Words.number(needed)
                  + " slots, more than topology.schedule.slots");
    }
    if (count > MAX_SLOTS) {
      throw table
          .file()
          .error(
              "with its empty slots the trace has more than the limit of "
                  + Words.whole(MAX_SLOTS)
                  + "; raise topology.schedule.resolution");
    }
    Limits.requireHeap(32 * count, table.file().path() + " with its empty slots");
    List<LinkSet> rounds =
        new ArrayList<>(
            Collections.nCopies((int) count, LinkSet.builder(ids.size(), directed).build()));
    for (int k = 0; k < distinct.length; k++) {
      rounds.set((int) distinct[k], sets.get(k).build());
    }
    return rounds;
  }
}

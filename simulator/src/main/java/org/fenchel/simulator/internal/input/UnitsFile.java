package org.fenchel.simulator.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.input.text.TextFile;

/** A table with the columns name, quadratic, linear, constant, min and max, or a MATPOWER case. */
public record UnitsFile(Path path, TableHints hints, Optional<Format> format) {
  /** The values of {@code problem.data.format} for an allocation. */
  public enum Format {
    TABLE,
    MATPOWER
  }

  /** The fields of a unit, in the order of a file without a header. */
  public static final List<String> FIELDS =
      List.of("name", "quadratic", "linear", "constant", "min", "max");

  private static final double[] WHEN_ABSENT = {
    0, 0, 0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY
  };

  public Units read(Diagnostics diagnostics) {
    TextFile file = TextFile.read(path, Limits.FILE_BYTES, diagnostics);
    return format
            .map(given -> given == Format.MATPOWER)
            .orElseGet(() -> MatpowerReader.recognizes(file))
        ? new MatpowerReader(file).read(diagnostics)
        : new Units(readTable(file, diagnostics), OptionalDouble.empty());
  }

  private List<NamedUnit> readTable(TextFile file, Diagnostics diagnostics) {
    Table table = new Table(file, hints, name -> FIELDS.contains(Words.fold(name)), diagnostics);
    int[] columns = columns(table, diagnostics);
    DecimalMark mark =
        table.decimalMark(Arrays.stream(columns).skip(1).filter(column -> column >= 0).toArray());
    List<NamedUnit> units = new ArrayList<>();
    table.forEachRow(
        line -> {
          if (line.width() > table.width()) {
            throw table
                .file()
                .error(
                    line.number(),
                    "the row has " + line.width() + " cells where the table has " + table.width());
          }
          IntToDoubleFunction field =
              k ->
                  columns[k] < 0 || (k >= 4 && isUnlimited(line.cell(columns[k])))
                      ? WHEN_ABSENT[k]
                      : table.number(line, columns[k], mark, "");
          Unit unit =
              new Unit(
                  field.applyAsDouble(1),
                  field.applyAsDouble(2),
                  field.applyAsDouble(3),
                  field.applyAsDouble(4),
                  field.applyAsDouble(5));
          units.add(
              NamedUnit.of(
                  columns[0] < 0 ? "" : line.cell(columns[0]),
                  unit,
                  problem -> table.file().error(line.number(), problem)));
        });
    long open =
        units.stream()
            .map(NamedUnit::unit)
            .filter(unit -> Double.isInfinite(unit.max() - unit.min()))
            .count();
    diagnostics.note(
        table.file().name()
            + ": "
            + Words.count(units.size(), "unit")
            + (open == 0 ? "" : ", " + open + " of them without a min or a max"));
    return units;
  }

  private static boolean isUnlimited(String cell) {
    return cell.matches("(?i)|[+-]?inf(inity)?");
  }

  /** Each field's column, or −1. */
  private static int[] columns(Table table, Diagnostics diagnostics) {
    String wanted = "expected the columns " + String.join(", ", FIELDS);
    if (!table.hasHeader()) {
      if (table.width() != FIELDS.size()) {
        throw table.file().error(wanted + ", or a header that names them");
      }
      return IntStream.range(0, FIELDS.size()).toArray();
    }
    if (FIELDS.stream().anyMatch(field -> table.columnsNamed(field).length > 1)) {
      throw table.file().error(wanted + ", each once");
    }
    int[] columns =
        FIELDS.stream()
            .mapToInt(field -> Arrays.stream(table.columnsNamed(field)).findFirst().orElse(-1))
            .toArray();
    if (columns[1] < 0 || columns[2] < 0) {
      throw table.file().error(wanted + "; only name, constant, min and max may be left out");
    }
    List<String> others =
        IntStream.range(0, table.width())
            .mapToObj(table::name)
            .filter(name -> !name.isEmpty() && !FIELDS.contains(Words.fold(name)))
            .toList();
    if (!others.isEmpty()) {
      diagnostics.warn(
          table.file().name() + ": ignored the column " + Words.list(others) + "; " + wanted);
    }
    return columns;
  }
}

package org.fenchel.simulator.internal.input.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rows of a table in which nothing is unusual, parsed on all cores. */
public final class PlainRows {
  private final char separator;
  private final char mark;

  /** For each column, its place among the numbers, or −1. */
  private final int[] places;

  private final int numbersPerRow;
  private final double[] numbers;

  /** For each column, its cells, or none. */
  private final String[][] texts;

  private final int[] lines;

  private PlainRows(
      char separator, DecimalMark mark, int rows, int width, int[] numeric, int[] textual) {
    this.separator = separator;
    this.mark = mark == DecimalMark.POINT ? '.' : ',';
    places = new int[width];
    Arrays.fill(places, -1);
    IntStream.range(0, numeric.length).forEach(k -> places[numeric[k]] = k);
    numbersPerRow = numeric.length;
    numbers = new double[rows * numeric.length];
    texts = new String[width][0];
    Arrays.stream(textual).forEach(column -> texts[column] = new String[rows]);
    lines = new int[rows];
  }

  /**
   * Empty unless every row has a number in each numeric column, and a value in each textual one.
   */
  public static Optional<PlainRows> of(
      Table table, DecimalMark mark, int[] numeric, int[] textual) {
    String text = table.file().text();
    List<TextChunk> chunks = TextChunk.split(text, table.firstLine());
    int rows = chunks.get(chunks.size() - 1).endRow();
    if (2L * rows * table.width() > text.length() + 1
        || (mark == DecimalMark.COMMA && table.separator() == ',')) {
      return Optional.empty();
    }
    PlainRows plain = new PlainRows(table.separator(), mark, rows, table.width(), numeric, textual);
    return Optional.of(plain)
        .filter(
            any -> rows > 0 && chunks.parallelStream().allMatch(chunk -> chunk.read(plain::read)));
  }

  private boolean read(Cursor cursor, int row, int line) {
    lines[row] = line;
    boolean tabs = separator != '\t';
    cursor.skipBlanks(tabs);
    if (cursor.atComment()) {
      return false;
    }
    for (int column = 0; column < places.length; column++) {
      if (places[column] >= 0) {
        double number = cursor.number(mark);
        numbers[row * numbersPerRow + places[column]] = number;
        if (Double.isNaN(number)) {
          return false;
        }
      } else if (!readText(cursor, row, column)) {
        return false;
      }
      boolean separated =
          separator == LineScanner.BLANKS ? cursor.skipBlanks(true) : cursor.take(separator);
      if (!separated && column + 1 < places.length) {
        return false;
      }
      cursor.skipBlanks(tabs);
    }
    return true;
  }

  private boolean readText(Cursor cursor, int row, int column) {
    String cell = cursor.cell(separator);
    if (cell == null || (column == 0 && row == lines.length - 1 && Table.isTotal(cell))) {
      return false;
    }
    if (texts[column].length == 0) {
      return !cell.isEmpty() || separator != LineScanner.BLANKS;
    }
    texts[column][row] = cell;
    return !Line.isMissing(cell);
  }

  public int count() {
    return lines.length;
  }

  /** The numeric columns, row by row. */
  public double[] numbers() {
    return numbers;
  }

  /** A row with just its textual cells. */
  public Line line(int row) {
    return new Line(
        lines[row],
        new java.util.AbstractList<>() {
          @Override
          public String get(int column) {
            return texts[column].length == 0 ? "" : texts[column][row];
          }

          @Override
          public int size() {
            return texts.length;
          }
        },
        false);
  }
}

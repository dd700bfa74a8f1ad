package org.fenchel.simulator.internal.input.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows and cells, with quoting as in RFC 4180. CSV libraries do not also split at
 * runs of blanks, and one scanner for both keeps their quoting and line numbers alike.
 */
public final class LineScanner {
  /** The separator that stands for any run of spaces and tabs. */
  public static final char BLANKS = ' ';

  private static final int MAX_CELLS = 2 * Limits.DIMENSION;

  /** A failed formula in the first column must not pass for a comment. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NAME\\?|[A-Z/0]+!)");

  private final TextFile file;
  private final String text;
  private final char separator;
  private int at;
  private int number = 1;

  public LineScanner(TextFile file, char separator) {
    this.file = file;
    this.text = file.text();
    this.separator = separator;
  }

  /** The next row that is not empty, or null at the end. */
  public @Nullable Line next() {
    while (at < text.length()) {
      Line line = scanLine();
      if (line.width() > 0) {
        return line;
      }
    }
    return null;
  }

  /** The rows that are left, without comments. */
  public Stream<Line> rows() {
    return Stream.iterate(next(), Objects::nonNull, last -> next()).filter(line -> !line.marked());
  }

  private Line scanLine() {
    int first = number;
    skipBlanks();
    boolean marked =
        text.startsWith("#", at) || text.startsWith("%", at) || text.startsWith("//", at);
    List<String> cells = new ArrayList<>();
    while (!atLineEnd()) {
      String quoted = text.charAt(at) == '"' ? scanQuoted(marked) : null;
      cells.add(quoted != null ? quoted : scanPlain());
      if (cells.size() > MAX_CELLS) {
        throw file.error(
            first, "more than the limit of " + Words.whole(MAX_CELLS) + " cells in one row");
      }
      boolean separated = !atLineEnd() && separator != BLANKS;
      at += separated ? 1 : 0;
      skipBlanks();
      if (separated && atLineEnd()) {
        cells.add("");
      }
    }
    at++;
    number++;
    return new Line(first, cells, marked && !SPREADSHEET_ERROR.matcher(cells.get(0)).matches());
  }

  private String scanPlain() {
    int start = at;
    while (!atCellEnd(at)) {
      at++;
    }
    int end = at;
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Null if the quote does not enclose the whole cell, and so is an ordinary character. */
  private @Nullable String scanQuoted(boolean oneLine) {
    int close = text.indexOf('"', at + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) {
      return null;
    }
    int end = close + 1;
    while (!atCellEnd(end) && isBlank(text.charAt(end))) {
      end++;
    }
    String cell = text.substring(at + 1, close);
    int breaks = cell.indexOf('\n') < 0 ? 0 : (int) cell.chars().filter(c -> c == '\n').count();
    if (!atCellEnd(end) || (oneLine && breaks > 0)) {
      return null;
    }
    at = end;
    number += breaks;
    return cell.replace("\"\"", "\"").replace('\u00A0', ' ').strip();
  }

  private boolean atLineEnd() {
    return at >= text.length() || text.charAt(at) == '\n';
  }

  private boolean atCellEnd(int index) {
    if (index >= text.length()) {
      return true;
    }
    char c = text.charAt(index);
    return c == separator || c == '\n' || (separator == BLANKS && c == '\t');
  }

  private void skipBlanks() {
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
  }

  private boolean isBlank(char c) {
    return c == ' ' || c == '\u00A0' || c == '\u200B' || (c == '\t' && separator != '\t');
  }
}

package org.fenchel.simulator.internal.input.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Whole lines of a text, for one thread to parse.
 *
 * @param firstLine the number of the first, from 1
 * @param firstRow how many lines that are not empty come before it in the other chunks
 * @param rows how many of its own are not empty
 */
public record TextChunk(String text, int start, int firstLine, int firstRow, int rows) {
  private static final int CHARACTERS = 1 << 18;

  /** Reads one line up to its end, or returns false. */
  public interface RowReader {
    boolean read(Cursor cursor, int row, int line);
  }

  /** The text from a line on, in at least one chunk. */
  public static List<TextChunk> split(String text, int fromLine) {
    List<TextChunk> chunks = new ArrayList<>();
    TextChunk open = new TextChunk(text, 0, 1, 0, 0);
    int rows = 0;
    for (int at = 0, line = 1; at < text.length(); line++) {
      if (line == fromLine || (rows > 0 && at - open.start > CHARACTERS)) {
        if (rows > 0) {
          chunks.add(open.upTo(rows));
        }
        open = new TextChunk(text, at, line, rows, 0);
      }
      int end = text.indexOf('\n', at);
      rows += line >= fromLine && end != at ? 1 : 0;
      at = end < 0 ? text.length() : end + 1;
    }
    chunks.add(open.upTo(rows));
    return chunks;
  }

  private TextChunk upTo(int endRow) {
    return new TextChunk(text, start, firstLine, firstRow, endRow - firstRow);
  }

  public int endRow() {
    return firstRow + rows;
  }

  /** Returns whether the reader took every row. */
  public boolean read(RowReader reader) {
    Cursor cursor = new Cursor(text, start);
    for (int row = firstRow, line = firstLine; row < endRow(); line++) {
      if (!cursor.take('\n') && !(reader.read(cursor, row++, line) && cursor.take('\n'))) {
        return false;
      }
    }
    return true;
  }
}

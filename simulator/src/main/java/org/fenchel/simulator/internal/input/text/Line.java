package org.fenchel.simulator.internal.input.text;

import java.util.List;
import java.util.Set;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * One row of a delimited file, with its cells trimmed and unquoted.
 *
 * @param marked whether it starts like a comment
 */
public record Line(int number, List<String> cells, boolean marked) {
  private static final Set<String> MISSING = Set.of("", "?", "na", "n/a", "#n/a", "nan", "null");

  /** The cell, or "" past the end of the row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells, not counting empty ones at the end. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(Words.fold(cell));
  }
}

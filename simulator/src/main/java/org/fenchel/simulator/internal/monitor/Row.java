package org.fenchel.simulator.internal.monitor;

import java.util.Map;

/** One row of the log. A column that does not apply has no cell. */
public record Row(Map<Column, Number> cells) {
  public int round() {
    return (int) value(Column.ROUND);
  }

  /** The cell's value, or NaN if there is none. */
  public double value(Column column) {
    return cells.getOrDefault(column, Double.NaN).doubleValue();
  }

  boolean isFinite() {
    for (Number cell : cells.values()) {
      if (!Double.isFinite(cell.doubleValue())) {
        return false;
      }
    }
    return true;
  }
}

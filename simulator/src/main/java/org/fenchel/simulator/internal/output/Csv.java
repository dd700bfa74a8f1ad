package org.fenchel.simulator.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/** Cells of the CSV files that Fenchel writes. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@-].*");
  private static final Pattern BARE = Pattern.compile("[^\",;\\s]*");

  private Csv() {}

  /** The shortest decimal that reads back exactly, and the same one on every Java version. */
  public static String number(double value) {
    return NumberOutput.toString(value, true);
  }

  public static String cell(@Nullable Number value) {
    return value == null ? "" : value instanceof Double real ? number(real) : value.toString();
  }

  /** A user's text. An apostrophe keeps a spreadsheet from running it as a formula. */
  public static String text(String text) {
    boolean formula = FORMULA.matcher(text).matches() && DecimalMark.POINT.plain(text) == null;
    String cell = formula ? "'" + text : text;
    return BARE.matcher(cell).matches() ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}

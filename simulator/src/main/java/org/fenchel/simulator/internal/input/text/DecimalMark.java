package org.fenchel.simulator.internal.input.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways of writing numbers, each with or without groups of thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final int LONGEST_NUMBER = 400;

  /** A double keeps this many decimal digits. */
  private static final int SURE_DIGITS = 15;

  private final char mark;
  private final Pattern grouped;
  private final Pattern groupMarks;

  DecimalMark(char mark, char group) {
    this.mark = mark;
    String groups = "[" + group + " '\u2019\u00A0\u202F]";
    grouped = Pattern.compile("[+-]?[1-9]\\d{0,2}(" + groups + "\\d{3})+([" + mark + "]\\d*)?");
    groupMarks = Pattern.compile(groups);
  }

  /** The value, or NaN for anything but a finite decimal number. */
  public double parse(String cell) {
    String plain = plain(cell);
    double value = plain == null ? Double.NaN : NumberInput.parseDouble(plain, true);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The number as Java writes it, or null if it is none. */
  public @Nullable String plain(String cell) {
    if (cell.length() > LONGEST_NUMBER) {
      return null;
    }
    String text = cell.replace('\u2212', '-');
    if (isPlain(text)) {
      return text.replace(mark, '.');
    }
    return text.length() > 4 && grouped.matcher(text).matches()
        ? groupMarks.matcher(text).replaceAll("").replace(mark, '.')
        : null;
  }

  /** One spelling for 1e+05, 100000 and 100000.0, with all their digits. Text stays as it is. */
  public String canonical(String cell) {
    boolean whole = !cell.startsWith("0") && afterDigits(cell, 0) == cell.length();
    String plain = whole ? null : plain(cell);
    if (plain == null) {
      return cell;
    }
    BigDecimal value = new BigDecimal(plain).stripTrailingZeros();
    double nearest = value.doubleValue();
    // NumPy writes 0.1 as 1.000000000000000056e-01.
    if (value.scale() > 0
        && value.precision() > SURE_DIGITS
        && Double.isFinite(nearest)
        && new BigDecimal(nearest).round(new MathContext(value.precision())).compareTo(value)
            == 0) {
      value = BigDecimal.valueOf(nearest).stripTrailingZeros();
    }
    return Math.abs(value.scale()) > LONGEST_NUMBER ? value.toString() : value.toPlainString();
  }

  public static boolean isNumber(String cell) {
    return POINT.plain(cell) != null || COMMA.plain(cell) != null;
  }

  /** Java's own parser would also take 1d, 0x1p3 and NaN. */
  private boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == mark) {
      end = afterDigits(text, end + 1);
      digits = end - start - 1;
    }
    if (digits > 0 && end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      int exponent = afterSign(text, end + 1);
      end = afterDigits(text, exponent);
      return end > exponent && end - exponent <= 4 && end == text.length();
    }
    return digits > 0 && end == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** The one under which a cell is a number, if it is one. */
  public static DecimalMark of(String cell) {
    return POINT.plain(cell) == null ? COMMA : POINT;
  }
}

package org.fenchel.simulator.internal.input.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** ISO 8601 dates and times. */
public final class Timestamps {
  private static final Pattern DATE =
      Pattern.compile("\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}([T ]\\d{1,2}:.*)?");
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[Tt"
              + " ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + " ?([Zz]|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  private Timestamps() {}

  /** Whether the cell is a date in any order of day, month and year. */
  public static boolean looksLikeDate(String cell) {
    return cell.length() >= 8 && DATE.matcher(cell).matches();
  }

  /** Seconds since 1970, in UTC unless a zone is given; null unless the year comes first. */
  public static @Nullable BigDecimal seconds(String cell) {
    Matcher parts = ISO.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    int[] fields =
        IntStream.rangeClosed(1, 6)
            .map(k -> parts.group(k) == null ? 0 : Integer.parseInt(parts.group(k)))
            .toArray();
    String zone = parts.group(8);
    try {
      ZoneOffset offset =
          zone == null || Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone);
      long whole =
          LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5])
              .toEpochSecond(offset);
      return BigDecimal.valueOf(whole)
          .add(parts.group(7) == null ? BigDecimal.ZERO : new BigDecimal("0." + parts.group(7)));
    } catch (DateTimeException impossible) {
      return null;
    }
  }
}

package org.fenchel.simulator.internal.input.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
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

  private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  private static final String MONTH =
      "(?<month>" + MONTHS + ")(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?<rest>:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(?: ?(?<half>[ap])m)?(?:"
          + " ?(?<zone>Z|UTC|GMT|[+-]\\d\\d:?\\d\\d))?";
  private static final String TIME = "(?:(?:,? (?:at )?|[T:])" + CLOCK + ")?";

  /**
   * The orders in which a date with the name of its month is written. That of C's asctime comes
   * first.
   */
  private static final List<Pattern> NAMED =
      Stream.of(
              MONTH + " +" + DAY + " " + CLOCK + " " + YEAR,
              DAY + "[ /-]?" + MONTH + ",?[ /-]?" + YEAR + TIME,
              MONTH + "[ -]+" + DAY + ",?[ -]" + YEAR + TIME,
              YEAR + "[ /-]" + MONTH + "[ /-]" + DAY + TIME)
          .map(
              form ->
                  Pattern.compile(
                      "(?i)(?<![\\w:-])(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
                          + form
                          + "(?![\\w:])"))
          .toList();

  private Timestamps() {}

  /**
   * The text with each date as one ISO word, if it has the name of its month or a blank before its
   * time.
   */
  public static String inOneWord(String text) {
    String head = text.substring(0, Math.min(text.length(), 1 << 14));
    // Numbers beside a date may make it fit another order too, but hardly in more rows.
    Pattern form =
        Collections.max(
            NAMED, Comparator.comparingLong(each -> each.matcher(head).results().count()));
    if (form.matcher(head).find()) {
      Matcher date = form.matcher(text);
      return date.replaceAll(found -> iso(date));
    }
    Pattern blank = Pattern.compile("(?<=\\d{4}-\\d\\d-\\d\\d) (?=\\d\\d?:)");
    return blank.matcher(head).find() ? blank.matcher(text).replaceAll("T") : text;
  }

  private static String iso(Matcher date) {
    String day =
        date.group("year")
            + "-"
            + (1 + MONTHS.indexOf(Words.fold(date.group("month"))) / 4)
            + "-"
            + date.group("day");
    if (date.group("hour") == null) {
      return day;
    }
    int hour = Integer.parseInt(date.group("hour"));
    String half = date.group("half");
    String zone = date.group("zone");
    return day
        + "T"
        + (half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0))
        + date.group("rest")
        + (zone == null || zone.matches("\\p{L}+") ? "" : zone);
  }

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

package org.fenchel.simulator.internal.study;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every Nth run of a study, from the Kth on. K counts from 1. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  public static Optional<Shard> parse(String text) {
    return Optional.of(FORM.matcher(text))
        .filter(Matcher::matches)
        .map(parts -> new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
        .filter(shard -> shard.number >= 1 && shard.number <= shard.count);
  }

  /** The one of so many that has the run in this place. */
  static Shard holding(int place, int count) {
    return new Shard(place % count + 1, count);
  }

  boolean holds(int place) {
    return equals(holding(place, count));
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}

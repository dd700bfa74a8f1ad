package org.fenchel.simulator.internal.output;

import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of a study's runs this is. Repetitions share a label.
 *
 * @param point the value of each swept key
 */
public record Label(String variant, Map<String, String> point) {
  public static final Label NONE = new Label("", Map.of());

  /** Such as {@code tracking, window = 5}. Keys keep as much of their path as tells them apart. */
  public String describe() {
    UnaryOperator<String> tail = key -> key.substring(key.lastIndexOf('.') + 1);
    boolean clear = point.keySet().stream().map(tail).distinct().count() == point.size();
    Stream<String> values =
        point.entrySet().stream()
            .map(
                entry ->
                    (clear ? tail.apply(entry.getKey()) : entry.getKey())
                        + " = "
                        + entry.getValue());
    return Stream.concat(Stream.of(variant).filter(name -> !name.isEmpty()), values)
        .collect(Collectors.joining(", "));
  }
}

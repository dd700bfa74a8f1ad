package org.fenchel.simulator.internal.input.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Ids;
import org.fenchel.simulator.internal.input.text.DecimalMark;

/** The values of one categorical column, numbered as they first occur. */
final class CategoryValues {
  /** Which spelling names a value must not depend on the order of the rows. */
  private static final Comparator<String> PLAINEST =
      Comparator.<String, Boolean>comparing(number -> Words.fold(number).contains("e"))
          .thenComparing(String::length)
          .thenComparing(Ids.BY_CODE_POINT);

  private final boolean exact;
  private final Map<String, Integer> bySpelling = new LinkedHashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** Unless {@code exact}, all spellings of a number are one value. */
  CategoryValues(boolean exact) {
    this.exact = exact;
  }

  int code(String cell, DecimalMark mark) {
    return bySpelling.computeIfAbsent(
        Normalizer.normalize(cell, Normalizer.Form.NFC),
        value -> {
          DecimalMark own = mark.plain(value) == null ? DecimalMark.POINT : mark;
          int code =
              byKey.computeIfAbsent(exact ? value : own.canonical(value), key -> names.size());
          if (code == names.size()) {
            names.add(value);
          } else if (PLAINEST.compare(value, names.get(code)) < 0) {
            names.set(code, value);
          }
          return code;
        });
  }

  List<String> sorted() {
    return names.stream()
        .sorted(
            Comparator.comparing(Schema.MISSING::equals)
                .thenComparing(Object::toString, Ids.BY_CODE_POINT))
        .toList();
  }

  /** Warns of spellings that were read as one value, and of values that may be one. */
  void warnOfTwins(String file, String column, Diagnostics diagnostics) {
    if (!merged().isEmpty()) {
      diagnostics.warn(
          file
              + ": in "
              + Words.brief(column)
              + ", read "
              + Words.list(merged())
              + ". If they are different values, set topology.exact-ids = true.");
    }
    Map<String, String> seen = new HashMap<>();
    for (String value : sorted()) {
      String twin = seen.put(Words.canonical(value), value);
      if (twin != null) {
        diagnostics.warn(
            file
                + ": "
                + Words.quote(twin)
                + " and "
                + Words.quote(value)
                + " count as two values of "
                + Words.brief(column));
        return;
      }
    }
  }

  /** Each spelling that was read as another, like "1.0 as 1". */
  private List<String> merged() {
    return bySpelling.entrySet().stream()
        .filter(value -> !value.getKey().equals(names.get(value.getValue())))
        .map(value -> value.getKey() + " as " + names.get(value.getValue()))
        .toList();
  }
}

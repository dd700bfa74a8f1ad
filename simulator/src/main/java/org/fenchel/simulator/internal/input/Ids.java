package org.fenchel.simulator.internal.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Collects the ids in a file, and then numbers them in sorted order. */
final class Ids {
  private static final Pattern WHOLE = Pattern.compile("\\+?0*(\\d+?)(?:\\.0*)?");
  private static final int LONGEST_WHOLE = 40;

  static final Comparator<String> BY_CODE_POINT =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

  private final boolean exact;
  private final Map<String, Integer> byKey = new HashMap<>();
  private final Map<String, Integer> bySpelling = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> merged = new ArrayList<>();

  /** Unless {@code exact}, ids that differ only in letter case, or like 7 and 7.0, are one. */
  Ids(boolean exact) {
    this.exact = exact;
  }

  static String key(String id, boolean exact) {
    if (exact) {
      return id;
    }
    Matcher whole = WHOLE.matcher(id);
    return id.length() <= LONGEST_WHOLE && whole.matches() ? whole.group(1) : Words.canonical(id);
  }

  /** A provisional number for the id, in order of first appearance. */
  int code(String id) {
    Integer code = bySpelling.get(id);
    if (code == null) {
      code = byKey.computeIfAbsent(key(id, exact), key -> names.size());
      if (code == names.size()) {
        names.add(id);
      } else {
        merged.add(id + " as " + names.get(code));
      }
      bySpelling.put(id, code);
    }
    return code;
  }

  String name(int code) {
    return names.get(code);
  }

  int size() {
    return names.size();
  }

  /** The agents, and the agent that each provisional number stands for. */
  record Numbering(Roster roster, int[] agentOf) {
    int[] renumber(IntStream codes) {
      return codes.map(code -> agentOf[code]).toArray();
    }
  }

  /** Sorts as numbers if all ids are numbers, and otherwise by code point. */
  Numbering sort(TextFile file, Diagnostics diagnostics) {
    if (!merged.isEmpty()) {
      diagnostics.warn(
          file.name()
              + ": read the id "
              + Words.list(merged)
              + ". If they are different agents, set topology.exact-ids = true.");
    }
    List<String> plain =
        names.stream().map(DecimalMark.POINT::plain).filter(Objects::nonNull).toList();
    Comparator<Integer> order = Comparator.comparing(names::get, BY_CODE_POINT);
    if (plain.size() == names.size()) {
      List<BigDecimal> values = plain.stream().map(BigDecimal::new).toList();
      order = Comparator.<Integer, BigDecimal>comparing(values::get).thenComparing(order);
    }
    List<Integer> codes = IntStream.range(0, names.size()).boxed().sorted(order).toList();
    int[] agentOf = new int[codes.size()];
    for (int agent = 0; agent < agentOf.length; agent++) {
      agentOf[codes.get(agent)] = agent;
    }
    return new Numbering(Roster.named(codes.stream().map(names::get).toList(), exact), agentOf);
  }
}

package org.fenchel.simulator.internal.input.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.LineScanner;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Collects the label column: as it is for a regression, or as numbered classes. */
final class Labels {
  /**
   * Enough to show in an error. Past it, labels are told apart only as the classes of a softmax.
   */
  private static final int MOST_SHOWN = 50;

  /** So many labels may be classes even if none recurs. */
  static final int FEW = 20;

  private final TextFile file;
  private final Optional<Target> target;
  private final Optional<String> positive;
  private final Optional<Schema> training;
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final Map<String, Integer> codes = new HashMap<>();
  private final Map<String, String> keys = new HashMap<>();
  private final List<String> spellings = new ArrayList<>();
  private final @Nullable String positiveKey;
  private final int most;
  private final boolean partial;
  private Function<String, BadInput> atThirdClass;
  private List<String> classes = List.of();
  private int count;

  /**
   * Without a target, the labels are not read. With {@code training}, its classes hold. If the rows
   * are only a {@code partial} set, their labels are just numbered as they come.
   */
  Labels(
      TextFile file,
      Optional<Target> target,
      Optional<String> positive,
      Optional<Schema> training,
      boolean partial) {
    this.partial = partial;
    this.file = file;
    this.target = target;
    this.positive = positive;
    this.training = training;
    most = is(Target.CLASS) ? Limits.CLASSES + 1 : MOST_SHOWN;
    atThirdClass = file::error;
    positiveKey =
        positive
            .map(label -> key(LineScanner.unquoted(label.strip()), DecimalMark.POINT))
            .orElse(null);
  }

  private boolean is(Target kind) {
    return target.equals(Optional.of(kind));
  }

  boolean areNeeded() {
    return target.isPresent();
  }

  boolean areClasses() {
    return target.filter(Target::isClass).isPresent();
  }

  int count() {
    return count;
  }

  /** Known once the rows are finished. */
  List<String> classes() {
    return classes;
  }

  boolean hasRest() {
    return is(Target.SIGN) && spellings.size() != 2;
  }

  /** Adds a row's label. {@code asNumber} is asked, and may refuse, only for regression. */
  void add(String cell, TextFile from, int line, DecimalMark mark, DoubleSupplier asNumber) {
    count++;
    if (!areClasses()) {
      double value = areNeeded() ? asNumber.getAsDouble() : 0;
      if (is(Target.COUNT) && value < 0) {
        throw from.error(
            line,
            "the count "
                + Words.quote(cell)
                + " is negative, and poisson needs counts of 0 or more");
      }
      values.add(value);
      return;
    }
    String key = keys.get(cell);
    if (key == null) {
      key = key(cell, mark);
      if (keys.size() < most) {
        keys.put(cell, key);
      }
    }
    if (training.isPresent()) {
      int place = codes.computeIfAbsent(key, wanted -> placeIn(training.get(), wanted, mark));
      if (place < 0) {
        throw from.error(
            line,
            "the class "
                + Words.quote(cell)
                + " has no training row; those have "
                + Words.list(training.get().classes()));
      }
      values.add(is(Target.SIGN) ? 2 * place - 1 : place);
      return;
    }
    if (!codes.containsKey(key) && (codes.size() < most || key.equals(positiveKey))) {
      codes.put(key, codes.size());
      spellings.add(cell);
      if (codes.size() == 3) {
        atThirdClass = problem -> from.error(line, problem);
      }
    }
    values.add(codes.getOrDefault(key, -1));
  }

  private static int placeIn(Schema known, String key, DecimalMark mark) {
    return IntStream.range(0, known.classes().size())
        .filter(
            place ->
                key(known.classes().get(place), mark).equals(key)
                    || key(known.classes().get(place), DecimalMark.POINT).equals(key))
        .findFirst()
        .orElse(known.rest() ? 0 : -1);
  }

  /** Makes +, +1, 1 and 1.0 the same class, and Yes and yes too. */
  private static String key(String cell, DecimalMark mark) {
    return cell.equals("+")
        ? "1"
        : cell.matches("[-−–]") ? "-1" : Words.canonical(mark.canonical(cell));
  }

  double[] finish(String column, Diagnostics diagnostics) {
    if (!areClasses() || training.isPresent()) {
      return values.build().toArray();
    }
    if (partial) {
      return provisional(column);
    }
    if (is(Target.CLASS)) {
      return numbered(column, diagnostics);
    }
    int plus = positiveCode(column);
    List<String> others = new ArrayList<>(spellings);
    String plusLabel = others.remove(plus);
    classes = List.of(hasRest() ? "not " + plusLabel : others.get(0), plusLabel);
    diagnostics.note(
        file.name()
            + ": labels from "
            + column
            + ": "
            + Words.brief(plusLabel)
            + " is +1"
            + (others.isEmpty()
                ? ""
                : ", and " + Words.list(others) + (others.size() == 1 ? " is -1" : " are -1")));
    return values.build().map(code -> code == plus ? 1 : -1).toArray();
  }

  /** These labels will leave their site, so a column that holds no classes stops here. */
  private double[] provisional(String column) {
    if (positive.isPresent() && codes.size() > FEW) {
      int plus = codes.getOrDefault(positiveKey, -2);
      classes =
          plus < 0
              ? List.of("other labels", "...")
              : List.of("other labels", "...", spellings.get(plus));
      return values.build().map(code -> code == plus ? 2 : 0).toArray();
    }
    if (is(Target.SIGN) && positive.isEmpty() && codes.size() > 2) {
      throw notTwo(column);
    }
    if (codes.size() > Math.min(Limits.CLASSES, Math.max(FEW, TextCount.NEARLY_ALL * count))) {
      throw noClasses(column);
    }
    classes = spellings;
    return values.build().toArray();
  }

  /** Settles the classes of rows that are elsewhere, from the labels that occur in them. */
  void agree(List<String> occurring, int rows, String column, Diagnostics diagnostics) {
    occurring.forEach(label -> add(label, file, 0, DecimalMark.of(label), () -> 0));
    count = rows;
    atThirdClass = file::error;
    finish(column, diagnostics);
  }

  /** The target that stands for a label under these classes. */
  static double targetOf(String label, Schema agreed, Target target) {
    int place = placeIn(agreed, key(label, DecimalMark.of(label)), DecimalMark.COMMA);
    return target == Target.SIGN ? 2 * place - 1 : place;
  }

  private BadInput noClasses(String column) {
    return file.error(
        found(column)
            + " in "
            + Words.count(count, "row")
            + ", and softmax needs from 2 to "
            + Words.whole(Limits.CLASSES)
            + " classes that recur. Choose another column with problem.data.label, or fit a"
            + " regression with problem.type");
  }

  private double[] numbered(String column, Diagnostics diagnostics) {
    if (codes.size() < 2
        || codes.size() > Limits.CLASSES
        || codes.size() > Math.max(FEW, count / 2)) {
      throw noClasses(column);
    }
    List<Integer> order = sortedCodes();
    classes = order.stream().map(spellings::get).toList();
    diagnostics.note(
        file.name()
            + ": "
            + classes.size()
            + " classes from "
            + column
            + ": "
            + Words.list(classes));
    int[] places = IntStream.range(0, order.size()).map(order::indexOf).toArray();
    return values.build().map(code -> places[(int) code]).toArray();
  }

  private List<Integer> sortedCodes() {
    Comparator<String> order =
        codes.keySet().stream().allMatch(DecimalMark::isNumber)
            ? Comparator.comparingDouble(DecimalMark.POINT::parse)
                .thenComparing(Comparator.naturalOrder())
            : Comparator.naturalOrder();
    return codes.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(order))
        .map(Map.Entry::getValue)
        .toList();
  }

  private String found(String column) {
    return column
        + " holds "
        + (codes.size() < most ? Words.count(codes.size(), "label") : "many labels")
        + " ("
        + Words.list(spellings)
        + ")";
  }

  private int positiveCode(String column) {
    if (positive.isPresent()) {
      Integer code = codes.get(positiveKey);
      if (code == null) {
        throw file.error(
            "problem.data.positive is " + Words.quote(positive.get()) + ", but " + found(column));
      }
      return code;
    }
    if (codes.size() != 2) {
      throw notTwo(column);
    }
    return sortedCodes().get(1);
  }

  private BadInput notTwo(String column) {
    return atThirdClass.apply(
        found(column)
            + ", and classification needs two. "
            + (codes.size() > 2 ? "For several classes, set problem.type = softmax. " : "")
            + "Choose another column with problem.data.label, name the label that means +1 with"
            + " problem.data.positive, or fit a regression with problem.type");
  }
}

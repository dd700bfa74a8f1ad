package org.fenchel.simulator.internal.input.data;

import java.util.Optional;

/**
 * What a column holds, by which {@code problem.data.categorical = auto} decides.
 *
 * @param quoted the cells that only look missing
 * @param distinct the different texts. At sites it takes in the numbers, and counts a value once
 *     for each file.
 */
public record TextCount(long numbers, long texts, long quoted, long distinct) {
  static final TextCount NONE = new TextCount(0, 0, 0, 0);

  /** Ids and mistyped numbers are no categories: {@code auto} refuses a column with this share. */
  static final double NEARLY_ALL = 0.9;

  TextCount plus(TextCount other) {
    return new TextCount(
        numbers + other.numbers,
        texts + other.texts,
        quoted + other.quoted,
        distinct + other.distinct);
  }

  boolean isNearlyNumeric() {
    return numbers >= NEARLY_ALL * (numbers + texts + quoted);
  }

  /**
   * Whether so few cells share each value that the names of the values would give the cells away.
   */
  boolean seldomRecurs() {
    return distinct > Labels.FEW && 3 * distinct > numbers + texts + quoted;
  }

  /** Why a column with text cannot be taken for categories. {@code strays} tells of that text. */
  Optional<String> obstacle(String column, String strays) {
    return isNearlyNumeric()
        ? Optional.of(
            column
                + " holds nearly only numbers, but also "
                + strays
                + ". Correct that, or list the column in problem.data.categorical")
        : Optional.of(
                "nearly all values in "
                    + column
                    + " are distinct, like ids. Add it to problem.data.ignore, or list it in"
                    + " problem.data.categorical")
            .filter(any -> distinct >= NEARLY_ALL * (numbers + texts + quoted));
  }
}

package org.fenchel.agents;

import java.util.Map;

/** A kind of constraint of your own, chosen with {@code type} in {@code problem.constraints}. */
public interface ConstraintType {
  /** Its name in scenarios, in lower case. */
  String type();

  /**
   * The g for which the constraint is g(x) ≤ 0. It must be negative somewhere.
   *
   * @param fields the entry's other fields, as numbers, strings, lists and maps
   * @throws IllegalArgumentException to refuse the entry with this message
   */
  SmoothFunction function(int dimension, Map<String, Object> fields);
}

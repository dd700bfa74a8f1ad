package org.fenchel.simulator.internal.input;

import java.util.function.Function;
import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;

/** A unit of an allocation, as a file or a scenario gives it. Its name may be empty. */
public record NamedUnit(String name, Unit unit) {
  /** Checks the unit. {@code refusal} adds the place to a problem. */
  public static NamedUnit of(String name, Unit unit, Function<String, BadInput> refusal) {
    if (unit.quadratic() <= 0) {
      throw refusal.apply(
          "quadratic is "
              + Words.number(unit.quadratic())
              + ", but a cost must be strongly convex, so it must be above 0");
    }
    if (unit.min() > unit.max()) {
      throw refusal.apply(
          "min is above max: " + Words.number(unit.min()) + " > " + Words.number(unit.max()));
    }
    return new NamedUnit(name, unit);
  }
}

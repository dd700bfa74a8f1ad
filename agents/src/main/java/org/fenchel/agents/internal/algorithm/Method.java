package org.fenchel.agents.internal.algorithm;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fenchel.agents.Agent;
import org.fenchel.agents.Algorithm;
import org.jspecify.annotations.Nullable;

/**
 * A method as its paper gives it. Each is a constant in its agent's class, listed in {@link
 * Methods}.
 *
 * @param type its name in scenarios
 * @param source who published it
 */
public record Method(
    String type,
    String source,
    Set<Requirement> needs,
    ToDoubleFunction<MethodScales> automaticStep,
    Function<AgentSetup, Agent> start,
    List<Parameter> parameters,
    Set<Trait> traits) {

  /** What a method's agents can do beyond the usual. */
  public enum Trait {
    /** They are {@link DualAgent}s. */
    DUAL,
    /** They are {@link LinkAgent}s, and so need no protocol in async mode. */
    NATIVE
  }

  /**
   * A number under {@code algorithm}, whose key has its default.
   *
   * @param automatic its value for {@code auto}; null if it takes none
   */
  public record Parameter(
      String name,
      DoublePredicate valid,
      String accepted,
      @Nullable ToDoubleFunction<MethodScales> automatic) {
    Parameter(String name, DoublePredicate valid, String accepted) {
      this(name, valid, accepted, null);
    }
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  static Method primal(
      String type,
      String source,
      Set<Requirement> needs,
      ToDoubleFunction<MethodScales> automaticStep,
      Function<AgentSetup, Agent> start,
      Parameter... parameters) {
    Set<Requirement> all = EnumSet.of(Requirement.COMMON_X, Requirement.STRONG_CONVEXITY);
    all.addAll(needs);
    return new Method(type, source, all, automaticStep, start, List.of(parameters), Set.of());
  }

  /** A user's own method. */
  public static Method of(Algorithm own) {
    return primal(
        own.type(),
        "a plug-in",
        own.needs().stream()
            .map(need -> Requirement.valueOf(need.name()))
            .collect(Collectors.toSet()),
        own::automaticStep,
        setup -> own.start(setup.problem(), setup.step()));
  }
}

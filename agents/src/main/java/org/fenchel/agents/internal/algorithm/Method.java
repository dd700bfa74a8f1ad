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

/**
 * A method as its paper gives it. Each is a constant in its agent's class, listed in {@link
 * Methods}.
 *
 * @param type its name in scenarios
 * @param source who published it
 * @param dual whether its agents are {@link DualAgent}s
 */
public record Method(
    String type,
    String source,
    Set<Requirement> needs,
    ToDoubleFunction<MethodScales> automaticStep,
    Function<AgentSetup, Agent> start,
    List<Parameter> parameters,
    boolean dual) {

  /** A number under {@code algorithm}, whose key has its default. */
  public record Parameter(String name, DoublePredicate valid, String accepted) {}

  static Method primal(
      String type,
      String source,
      Set<Requirement> needs,
      ToDoubleFunction<MethodScales> automaticStep,
      Function<AgentSetup, Agent> start,
      Parameter... parameters) {
    Set<Requirement> all = EnumSet.of(Requirement.COMMON_X);
    all.addAll(needs);
    return new Method(type, source, all, automaticStep, start, List.of(parameters), false);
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

package org.fenchel.simulator.internal.study;

import com.typesafe.config.ConfigUtil;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.Method;
import org.fenchel.agents.Parameter;
import org.fenchel.agents.internal.algorithm.catalog.MethodCatalog;
import org.fenchel.agents.internal.algorithm.fenchel.PaperWeights;
import org.fenchel.agents.internal.algorithm.formula.FormulaMethod;
import org.fenchel.agents.internal.algorithm.implicit.ImplicitFenchel;
import org.fenchel.agents.internal.async.ProtocolType;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.scenario.FaultSpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.hocon.Settings;
import org.fenchel.simulator.internal.scenario.hocon.UnvalidatedRun;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.problem.Workers;

/** Turns a scenario into a study with a tuned variant for each method that suits it. */
public final class Comparison {
  private static final String ACCURACY = "1e-6";
  private static final int ROUNDS = 5000;
  private static final int MOST_PERIODS = 100_000;
  private static final int EVERY = 5;

  private final Diagnostics diagnostics;
  private final boolean tunesAll;
  private final Map<String, String> leftOut = new LinkedHashMap<>();

  /**
   * With {@code tunesAll}, no parameter keeps its default or the value that the scenario gives it.
   */
  public Comparison(Diagnostics diagnostics, boolean tunesAll) {
    this.tunesAll = tunesAll;
    this.diagnostics = diagnostics;
  }

  /** The obstacle to each method that the study lacks. */
  public Map<String, String> leftOut() {
    return leftOut;
  }

  public Study plan(ScenarioSource given, Plugins plugins) {
    ScenarioSource plain = given.withoutVariants();
    if (!given.runs().get(0).variant().isEmpty()) {
      diagnostics.note("the methods take the place of the scenario's own variants");
    }
    Settings settings = plain.runs().get(0).settings();
    MethodCatalog catalog = plugins.catalog(settings);
    settings.requireKnown(catalog);
    String variants =
        catalog.methods(weights(settings, plugins)).stream()
            .filter(
                method ->
                    !(method instanceof FormulaMethod formula
                            && catalog.bundled().contains(formula)
                            && formula.isRobust())
                        || isChosen(method, settings)
                        || FaultSpec.hasAttack(settings))
            .map(method -> variant(method, settings))
            .collect(Collectors.joining("\n"));
    ScenarioSource source =
        plain.between("fenchel compare", variants, defaults(settings, plain.runs()));

    Study study =
        Study.prepareSuited(
            source,
            plugins,
            Workers.NONE,
            diagnostics,
            (label, refusal) -> leftOut.putIfAbsent(label.describe(), refusal.obstacle()));
    if (study.plans().isEmpty()) {
      throw new BadInput(
          "no method suits this scenario:\n  "
              + String.join("\n  ", new LinkedHashSet<>(leftOut.values())));
    }
    return study;
  }

  private static LinkWeights weights(Settings settings, Plugins plugins) {
    return plugins.catalog().weights().stream()
        .filter(weights -> settings.get(Key.WEIGHTS).is(weights.type()))
        .findFirst()
        .orElse(PaperWeights.METROPOLIS);
  }

  private static boolean isChosen(Method method, Settings settings) {
    return MethodCatalog.canonical(settings.get(Key.ALGORITHM_TYPE).word())
        .equals(MethodCatalog.canonical(method.type()));
  }

  private String variant(Method method, Settings settings) {
    String type = ConfigUtil.quoteString(method.type());
    return "variants."
        + type
        + " { algorithm { type = "
        + type
        + ", step = tuned"
        + method.parameters().stream()
            .flatMap(
                parameter ->
                    value(method, parameter, settings)
                        .map(
                            value ->
                                ", " + ConfigUtil.quoteString(parameter.name()) + " = " + value)
                        .stream())
            .collect(Collectors.joining())
        + " }"
        + protocol(method, settings)
            .map(
                protocol -> ", execution.protocol = " + protocol.name() + limit(protocol, settings))
            .orElse("")
        + " }";
  }

  /** Empty where the scenario's value or the default stands. */
  private Optional<String> value(Method method, Parameter parameter, Settings settings) {
    boolean given = settings.peek(parameter).isPresent();
    // The rank is a budget for the size of a message, like the entries that compression keeps.
    if (tunesAll
        || (!given
            && !(method instanceof FormulaMethod)
            && !parameter.equals(ImplicitFenchel.RANK))) {
      return Optional.of("tuned");
    }
    // The beta of one paper is not that of another.
    boolean ofAnother =
        given
            && !isChosen(method, settings)
            && settings.peek(Key.ALGORITHM_TYPE).isPresent()
            && (method instanceof FormulaMethod
                || settings.definitions().stream()
                    .anyMatch(
                        own ->
                            isChosen(own.method(), settings)
                                && own.method().text().parameters().containsKey(parameter.name())));
    return ofAnother ? Optional.of(parameter.defaultText()) : Optional.empty();
  }

  /**
   * In async mode, the method's own exact protocol, unless the user chose one that is for all
   * methods.
   */
  private static Optional<ProtocolType> protocol(Method method, Settings settings) {
    List<ProtocolType> all = ProtocolType.all();
    boolean chosen =
        settings.peek(Key.PROTOCOL).stream()
            .anyMatch(
                name ->
                    all.stream()
                        .anyMatch(
                            protocol ->
                                name.is(protocol.name())
                                    && MethodCatalog.BUILT_IN.methods().stream()
                                        .allMatch(protocol.carries())));
    return settings.get(Key.MODE).is("async") && !chosen
        ? Optional.of(ProtocolType.exactFor(method, FaultSpec.hasAttack(settings)))
        : Optional.empty();
  }

  /**
   * A round is an exchange under a protocol that keeps rounds, and otherwise a period. On a slow
   * network an exchange lasts many periods, so the same limit would end those runs far sooner.
   */
  private static String limit(ProtocolType protocol, Settings settings) {
    if (protocol.keepsRounds()
        || settings.peek(Key.ROUNDS).isPresent()
        || settings.peek(Key.TIME).isPresent()) {
      return "";
    }
    double exchange =
        settings.get(Key.LATENCY_MEAN).nanoseconds(true)
            + settings.get(Key.WAKE_MEAN).nanoseconds(false);
    double periods =
        Math.max(1, Math.floor(exchange / settings.get(Key.PERIOD).nanoseconds(false)));
    return ", " + Key.ROUNDS.path() + " = " + (int) Math.min(MOST_PERIODS, ROUNDS * periods);
  }

  /** A ranking needs an accuracy that lasts, and a limit for the methods that never get there. */
  private static String defaults(Settings settings, List<UnvalidatedRun> runs) {
    Map<Key, Object> defaults = new EnumMap<>(Key.class);
    defaults.put(Key.EVERY, EVERY);
    defaults.put(Key.AGENTS_PER_ACTOR, "auto");
    boolean certified = settings.peek(Key.CERTIFIED_ERROR).isPresent();
    if (!certified) {
      defaults.put(Key.PRIMAL_ERROR, ACCURACY);
    }
    if (!certified || !settings.get(Key.DECIDED_BY).is("agents")) {
      defaults.put(Key.HOLD, "auto");
    }
    if (settings.peek(Key.TIME).isEmpty()) {
      defaults.put(Key.ROUNDS, ROUNDS);
    }
    // A step at the edge of stability fails on other seeds, which a method that needs no tuning
    // would not.
    if (runs.stream().map(UnvalidatedRun::point).distinct().count() < runs.size()) {
      defaults.put(Key.TUNE_EACH_SEED, true);
    }
    return defaults.entrySet().stream()
        .map(entry -> entry.getKey().path() + " = " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }
}

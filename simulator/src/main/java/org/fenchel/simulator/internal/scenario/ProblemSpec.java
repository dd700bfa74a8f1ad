package org.fenchel.simulator.internal.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.fenchel.agents.Objective;
import org.fenchel.agents.internal.algorithm.catalog.MethodCatalog;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.QuadraticLoss;
import org.fenchel.agents.internal.problem.ScalarLoss;
import org.fenchel.agents.internal.problem.SoftmaxLoss;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.program.OwnersFile;
import org.fenchel.simulator.internal.input.units.UnitsFile;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;

/**
 * The {@code problem} section.
 *
 * @param agents the number asked for, which other input may override if it is the default
 */
public record ProblemSpec(int agents, List<String> names, Kind kind) {
  /** What is to be solved. */
  public sealed interface Kind {}

  /** A loss over data rows. The classes of a softmax are settled with its data. */
  public record Fit(LossType loss, DataSpec data, RegularizersAndConstraints additions)
      implements Kind {}

  /** An explicit quadratic for each agent. */
  public record Terms(List<QuadraticLoss> terms, RegularizersAndConstraints additions)
      implements Kind {}

  /** An allocation among units, from a file or else inline. The file may give the total. */
  public record Dispatch(
      Optional<VectorSpec> total,
      Optional<DemandSpec> demand,
      Optional<UnitsFile> file,
      List<UnitSpec> inline)
      implements Kind {}

  /** A linear or quadratic program, or the power flow of a grid, from a file or else inline. */
  public record Program(
      Optional<Path> file,
      String inline,
      boolean grid,
      Optional<Pattern> pattern,
      Optional<OwnersFile> owners)
      implements Kind {}

  /** What is added to the losses. */
  public record RegularizersAndConstraints(
      double l2, double l1, List<ConstraintSpec> constraints) {}

  private enum Type {
    LOGISTIC,
    HINGE,
    LEAST_SQUARES,
    PSEUDO_HUBER,
    QUADRATIC,
    ALLOCATION,
    PROGRAM,
    POWER_FLOW,
    SOFTMAX,
    POISSON
  }

  /** A plug-in may already have one of the newest names. */
  private static List<String> builtInNames(Plugins plugins) {
    List<String> taken =
        plugins.of(Objective.class).stream()
            .map(own -> MethodCatalog.canonical(own.type()))
            .toList();
    return Plugins.names(Type.values()).stream()
        .filter(
            name ->
                !taken.contains(name)
                    || !Plugins.names(Type.PROGRAM, Type.POWER_FLOW, Type.SOFTMAX, Type.POISSON)
                        .contains(name))
        .toList();
  }

  /** The defaults of other sections depend on it. */
  static boolean isProgram(Settings settings, Plugins plugins) {
    String name =
        MethodCatalog.canonical(settings.peek(Key.PROBLEM_TYPE).map(Setting::word).orElse(""))
            .replace(' ', '-');
    return Plugins.names(Type.PROGRAM, Type.POWER_FLOW).contains(name)
        && builtInNames(plugins).contains(name);
  }

  private static Program program(Settings settings, boolean grid) {
    Optional<OwnersFile> owners =
        settings
            .peek(Key.OWNERS_FILE)
            .map(any -> new OwnersFile(settings.file(Key.OWNERS_FILE, Key.PROBLEM_TYPE)));
    Optional<Setting> pattern = grid ? Optional.empty() : settings.optional(Key.OWNERS_PATTERN);
    if (owners.isPresent() && pattern.isPresent()) {
      throw pattern.get().location().error("give either this or problem.owners.file");
    }
    refuseConstraints(settings, "a program has its constraints in its file");
    if (settings.peek(Key.DATA_FILE).isPresent() == settings.peek(Key.MODEL).isPresent()) {
      throw settings
          .get(Key.PROBLEM_TYPE)
          .location()
          .error("this needs either problem.data.file or problem.model");
    }
    return new Program(
        settings.peek(Key.DATA_FILE).map(any -> settings.file(Key.DATA_FILE, Key.PROBLEM_TYPE)),
        settings.optional(Key.MODEL).map(Setting::text).orElse(""),
        grid,
        pattern.map(ProblemSpec::pattern),
        owners);
  }

  private static Pattern pattern(Setting given) {
    try {
      Pattern pattern = Pattern.compile(given.text());
      if (pattern.matcher("").groupCount() == 0) {
        throw given.expected(
            "a regular expression with the agent's name in brackets, like \"_(car[0-9]+)_\"");
      }
      return pattern;
    } catch (PatternSyntaxException malformed) {
      throw given.location().error("this is no regular expression: " + malformed.getDescription());
    }
  }

  static ProblemSpec read(Settings settings, Plugins plugins) {
    Kind kind =
        plugins
            .named(
                settings.get(Key.PROBLEM_TYPE),
                Objective.class,
                Objective::type,
                builtInNames(plugins))
            .<Kind>map(
                own ->
                    new Fit(
                        new LossType.Own(own),
                        DataSpec.read(settings, new LossType.Own(own).target()),
                        additions(settings, plugins, false)))
            .orElseGet(() -> builtIn(settings, plugins));
    Optional<Setting> onWorkers = settings.peek(Key.ON_WORKERS).filter(Setting::flag);
    if (onWorkers.isPresent()
        && !(kind instanceof Fit fit && !(fit.loss() instanceof LossType.Own))) {
      throw onWorkers
          .get()
          .location()
          .error("only the rows of a built-in loss can stay on the workers");
    }
    return new ProblemSpec(
        settings.get(Key.AGENTS).integer(2, Limits.AGENTS),
        settings.optional(Key.NAMES).stream()
            .flatMap(names -> names.entries().stream())
            .map(Setting::text)
            .toList(),
        kind);
  }

  private static Kind builtIn(Settings settings, Plugins plugins) {
    return switch (settings.get(Key.PROBLEM_TYPE).choice(Type.class)) {
      case LOGISTIC -> fit(settings, plugins, new ScalarLoss.Logistic());
      case POISSON -> fit(settings, plugins, new ScalarLoss.Poisson());
      case SOFTMAX ->
          new Fit(
              new LossType.Softmax(0, SoftmaxLoss.Centring.NONE),
              DataSpec.read(settings, Target.CLASS),
              additions(settings, plugins, false));
      case HINGE -> fit(settings, plugins, new ScalarLoss.Hinge());
      case LEAST_SQUARES -> fit(settings, plugins, new ScalarLoss.Squares());
      case PSEUDO_HUBER ->
          fit(
              settings,
              plugins,
              new ScalarLoss.PseudoHuber(settings.get(Key.HUBER_WIDTH).positive()));
      case QUADRATIC ->
          new Terms(
              QuadraticTerms.read(settings.required(Key.TERMS, Key.PROBLEM_TYPE)),
              additions(settings, plugins, true));
      case ALLOCATION -> dispatch(settings);
      case PROGRAM -> program(settings, false);
      case POWER_FLOW -> program(settings, true);
    };
  }

  private static Fit fit(Settings settings, Plugins plugins, ScalarLoss scalarLoss) {
    return new Fit(
        new LossType.BuiltIn(scalarLoss),
        DataSpec.read(settings, scalarLoss.target()),
        additions(settings, plugins, scalarLoss instanceof ScalarLoss.Squares));
  }

  private static RegularizersAndConstraints additions(
      Settings settings, Plugins plugins, boolean curvedLoss) {
    Setting l2 = curvedLoss ? settings.get(Key.L2, "0") : settings.get(Key.L2);

    return new RegularizersAndConstraints(
        l2.nonNegative(),
        settings.get(Key.L1).nonNegative(),
        settings.get(Key.CONSTRAINTS).entries().stream()
            .map(entry -> ConstraintSpec.read(entry, plugins))
            .toList());
  }

  private static Dispatch dispatch(Settings settings) {
    refuseConstraints(
        settings, "an allocation takes no constraints; give its units a min and a max");
    Optional<VectorSpec> total = settings.optional(Key.TOTAL).map(VectorSpec::read);
    Optional<DemandSpec> demand = DemandSpec.read(settings);
    if (settings.peek(Key.DATA_FILE).isPresent() == settings.peek(Key.UNITS).isPresent()) {
      throw settings
          .get(Key.PROBLEM_TYPE)
          .location()
          .error("this needs either problem.units or problem.data.file");
    }
    return settings
        .optional(Key.UNITS)
        .map(
            units ->
                new Dispatch(
                    total,
                    demand,
                    Optional.empty(),
                    units.entries().stream().map(UnitSpec::read).toList()))
        .orElseGet(
            () ->
                new Dispatch(
                    total,
                    demand,
                    Optional.of(
                        new UnitsFile(
                            settings.file(Key.DATA_FILE, Key.PROBLEM_TYPE),
                            TableKeys.hints(settings, Key.DATA_HEADER, Key.DATA_DECIMAL),
                            settings
                                .get(Key.DATA_FORMAT)
                                .unlessAuto()
                                .map(format -> format.choice(UnitsFile.Format.class)))),
                    List.of()));
  }

  private static void refuseConstraints(Settings settings, String why) {
    settings
        .peek(Key.CONSTRAINTS)
        .filter(given -> !given.entries().isEmpty())
        .ifPresent(
            given -> {
              throw given.location().error(why);
            });
  }
}

package org.fenchel.simulator.internal.scenario.hocon;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Every scenario key but the methods' parameters, with its default in HOCON if it has a fixed one.
 */
public enum Key {
  SEED("seed", "1"),
  REPETITIONS("repetitions", "1"),
  DISJOINT_SEEDS("disjoint-seeds", "false"),
  PROBLEM_TYPE("problem.type", "logistic"),
  AGENTS("problem.agents", "50"),
  NAMES("problem.names"),
  L2("problem.l2", "2"),
  L1("problem.l1", "0"),
  HUBER_WIDTH("problem.huber-width", "1"),
  CONSTRAINTS("problem.constraints", "[]"),
  TERMS("problem.terms"),
  TOTAL("problem.total"),
  DEMAND("problem.demand", Trait.FILE),
  MODEL("problem.model", Trait.SOURCE),
  OWNERS_PATTERN("problem.owners.pattern"),
  OWNERS_FILE("problem.owners.file", Trait.FILE),
  UNITS("problem.units", Trait.SOURCE),
  DIMENSION("problem.data.dimension", "5", Trait.SOURCE),
  SAMPLES_PER_AGENT("problem.data.samples-per-agent", "6", Trait.SOURCE),
  CLASSES("problem.data.classes", "3", Trait.SOURCE),
  NOISE("problem.data.noise", "0.1", Trait.SOURCE),
  OUTLIERS("problem.data.outliers", "0", Trait.SOURCE),
  DRIFT_EVERY("problem.data.drift.every", Trait.SOURCE),
  DRIFT_SIZE("problem.data.drift.size", "0.1", Trait.SOURCE),
  DRIFT_UNTIL("problem.data.drift.until", Trait.SOURCE),
  DATA_FILE("problem.data.file", Trait.SOURCE, Trait.FILE),
  ON_WORKERS("problem.data.on-workers", "false", Trait.SOURCE),
  DATA_FORMAT("problem.data.format", "auto", Trait.SOURCE),
  DATA_HEADER("problem.data.header", "auto", Trait.SOURCE),
  DATA_DECIMAL("problem.data.decimal", "auto", Trait.SOURCE),
  LABEL("problem.data.label", Trait.SOURCE),
  POSITIVE("problem.data.positive", Trait.SOURCE),
  IGNORE("problem.data.ignore", "[]", Trait.SOURCE),
  CATEGORICAL("problem.data.categorical", Trait.SOURCE),
  OWNER("problem.data.agent", Trait.SOURCE),
  ARRIVAL("problem.data.arrival", Trait.SOURCE),
  LIFETIME("problem.data.lifetime"),
  PARTITION("problem.data.partition", "shuffled", Trait.SOURCE),
  CONCENTRATION("problem.data.concentration", "0.5", Trait.SOURCE),
  INTERCEPT("problem.data.intercept", "true", Trait.SOURCE),
  STANDARDIZE("problem.data.standardize", "false", Trait.SOURCE),
  MISSING("problem.data.missing", "refuse", Trait.SOURCE),
  DROP_FIRST("problem.data.drop-first", "false", Trait.SOURCE),
  TEST_FILE("problem.data.test.file", Trait.SOURCE, Trait.FILE),
  TEST_SHARE("problem.data.test.share", Trait.SOURCE),
  GRAPH_TYPE("topology.graph.type", "geometric", Trait.SOURCE),
  RADIUS("topology.graph.radius", "auto", Trait.SOURCE),
  GRAPH_COLUMNS("topology.graph.columns", "auto", Trait.SOURCE),
  LINK_PROBABILITY("topology.graph.probability", "auto", Trait.SOURCE),
  DEGREE("topology.graph.degree", "4", Trait.SOURCE),
  REWIRING("topology.graph.rewiring", "0.1", Trait.SOURCE),
  LINKS_PER_AGENT("topology.graph.links-per-agent", "2", Trait.SOURCE),
  GRAPH_FILE("topology.graph.file", Trait.SOURCE, Trait.FILE),
  GRAPH_FORMAT("topology.graph.format", "auto", Trait.SOURCE),
  GRAPH_HEADER("topology.graph.header", "auto", Trait.SOURCE),
  GRAPH_DECIMAL("topology.graph.decimal", "auto", Trait.SOURCE),
  GRAPH_LARGEST_COMPONENT("topology.graph.largest-component", "false", Trait.SOURCE),
  SCHEDULE_TYPE("topology.schedule.type", "cyclic", Trait.SOURCE),
  WINDOW("topology.schedule.window", "5", Trait.SOURCE),
  DROP_PROBABILITY("topology.schedule.probability", "0.5", Trait.SOURCE),
  SPEED("topology.schedule.speed", "0.01", Trait.SOURCE),
  TRACE_FILE("topology.schedule.file", Trait.SOURCE, Trait.FILE),
  TRACE_FORMAT("topology.schedule.format", "auto", Trait.SOURCE),
  TRACE_HEADER("topology.schedule.header", "auto", Trait.SOURCE),
  TRACE_DECIMAL("topology.schedule.decimal", "auto", Trait.SOURCE),
  TRACE_COLUMNS("topology.schedule.columns", Trait.SOURCE),
  RESOLUTION("topology.schedule.resolution", Trait.SOURCE),
  KEEP_EMPTY("topology.schedule.keep-empty", "false", Trait.SOURCE),
  TRACE_START("topology.schedule.start", Trait.SOURCE),
  TRACE_SLOTS("topology.schedule.slots", Trait.SOURCE),
  TRACE_LARGEST_COMPONENT("topology.schedule.largest-component", "false", Trait.SOURCE),
  DIRECTED("topology.directed", "false"),
  PERIOD("topology.period", "10ms"),
  EXACT_IDS("topology.exact-ids", "false"),
  MIXING("topology.weights", "metropolis"),
  ALGORITHM_TYPE("algorithm.type", "fenchel"),
  WEIGHTS("algorithm.weights", "metropolis"),
  STEP("algorithm.step", "auto"),
  TUNE_EACH_SEED("algorithm.tune-each-seed", "false"),
  START("algorithm.start"),
  START_X("algorithm.start-x", "0"),

  CONSTANTS("algorithm.constants", "given"),

  BATCH("algorithm.batch"),
  COMPRESSION_TYPE("algorithm.compression.type"),
  KEEP("algorithm.compression.keep", "auto"),
  BITS("algorithm.compression.bits", "8"),
  MODE("execution.mode", "rounds"),
  THREADS("execution.threads", "auto", Trait.RESUMABLE),
  AGENTS_PER_ACTOR("execution.agents-per-actor", "1", Trait.RESUMABLE),
  STALL_TIMEOUT("execution.stall-timeout", "10m", Trait.RESUMABLE),
  PROTOCOL("execution.protocol"),
  STALENESS("execution.staleness", "1"),
  CLOCK("execution.clock", "virtual"),
  WAKE_TYPE("execution.wake.type", "exponential"),
  WAKE_MEAN("execution.wake.mean", "10ms"),
  WAKE_SPREAD("execution.wake.spread", "0.5"),
  WAKE_SIGMA("execution.wake.sigma", "1"),
  WAKE_SHAPE("execution.wake.shape", "2.5"),
  STRAGGLERS("execution.stragglers.fraction", "0"),
  SLOWDOWN("execution.stragglers.slowdown", "10"),
  COMPUTE_PER_STEP("execution.compute.per-step", "0"),
  COMPUTE_PER_ROW("execution.compute.per-row", "0"),
  LATENCY_TYPE("network.latency.type", "constant", Trait.ASYNC_ONLY),
  LATENCY_MEAN("network.latency.mean", "1ms", Trait.ASYNC_ONLY),
  LATENCY_SPREAD("network.latency.spread", "0.5", Trait.ASYNC_ONLY),
  LATENCY_SIGMA("network.latency.sigma", "1", Trait.ASYNC_ONLY),
  LATENCY_SHAPE("network.latency.shape", "2.5", Trait.ASYNC_ONLY),
  PER_DISTANCE("network.latency.per-distance", "0", Trait.ASYNC_ONLY),
  LOSS("network.loss", "0", Trait.ASYNC_ONLY),
  BURST("network.burst", Trait.ASYNC_ONLY),
  DUPLICATE("network.duplicate", "0", Trait.ASYNC_ONLY),
  ORDER("network.order", "any", Trait.ASYNC_ONLY),
  BANDWIDTH("network.bandwidth", Trait.ASYNC_ONLY),
  LINKS("network.links", "[]", Trait.ASYNC_ONLY),
  CHANNEL_NOISE("network.noise", "0"),
  FAULTS("faults", "[]", Trait.ASYNC_ONLY),
  EVERY("monitor.every", "1"),
  REFERENCE("monitor.reference", "optimum"),
  LOG_MESSAGES("monitor.messages", "false"),
  THEOREM_BOUND("monitor.theorem-bound", "false"),
  OBJECTIVE_GAP("monitor.objective-gap", "false"),
  FOLLOWED_AGENTS("monitor.agents"),
  LOG_LINKS("monitor.links", "false", Trait.ASYNC_ONLY),
  ROUNDS("stop.rounds", "1000", Trait.RESUMABLE),
  PRIMAL_ERROR("stop.primal-error", Trait.RESUMABLE),
  CERTIFIED_ERROR("stop.certified-error", Trait.RESUMABLE),
  GUARANTEED_ERROR("stop.guaranteed-error", Trait.RESUMABLE),
  CONSENSUS_ERROR("stop.consensus-error", Trait.RESUMABLE),
  HOLD("stop.hold", "0", Trait.RESUMABLE),
  DECIDED_BY("stop.decided-by", "monitor"),
  TIME("stop.time", Trait.RESUMABLE),
  WALL_TIME("stop.wall-time", Trait.RESUMABLE),

  CHECKPOINT_EVERY("checkpoint.every", "60s", Trait.RESUMABLE);

  /** What else there is to know of a key. */
  public enum Trait {
    /** It leaves the rounds so far as they were, so {@code resume} may change it. */
    RESUMABLE,
    /** It names an input file, which may move before a resume. */
    FILE,
    /** Setting it when no run is async is an error, and not just a warning. */
    ASYNC_ONLY,
    /** It says where data or links come from, for which an export has its own files. */
    SOURCE
  }

  private static final Map<String, Key> BY_PATH =
      Arrays.stream(values()).collect(Collectors.toMap(Key::path, key -> key));

  private final String path;
  private final @Nullable String fallback;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set.
  private final Set<Trait> traits;

  Key(String path, Trait... traits) {
    this(path, null, traits);
  }

  Key(String path, @Nullable String fallback, Trait... traits) {
    this.path = path;
    this.fallback = fallback;
    this.traits = Set.of(traits);
  }

  public static Optional<Key> at(String path) {
    return Optional.ofNullable(BY_PATH.get(path));
  }

  /** The path of the step, or of a method's parameter. */
  public static String ofAlgorithm(String name) {
    return "algorithm." + name;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public String path() {
    return path;
  }

  public Optional<String> fallback() {
    return Optional.ofNullable(fallback);
  }

  /** The path without its last name; empty at the top level. */
  public String section() {
    return path.substring(0, Math.max(0, path.lastIndexOf('.')));
  }

  /** Whether a key or a section has this path. */
  public static boolean isTaken(String path) {
    return Arrays.stream(values())
        .anyMatch(key -> key.path().equals(path) || key.section().equals(path));
  }
}

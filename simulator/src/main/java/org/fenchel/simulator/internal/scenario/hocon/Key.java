package org.fenchel.simulator.internal.scenario.hocon;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every scenario key, with its default in HOCON if it has a fixed one. */
public enum Key {
  SEED("seed", "1"),
  REPETITIONS("repetitions", "1"),
  PROBLEM_TYPE("problem.type", "logistic"),
  AGENTS("problem.agents", "50"),
  NAMES("problem.names"),
  L2("problem.l2", "2"),
  L1("problem.l1", "0"),
  HUBER_WIDTH("problem.huber-width", "1"),
  CONSTRAINTS("problem.constraints", "[]"),
  TERMS("problem.terms"),
  TOTAL("problem.total"),
  UNITS("problem.units"),
  DIMENSION("problem.data.dimension", "5"),
  SAMPLES_PER_AGENT("problem.data.samples-per-agent", "6"),
  NOISE("problem.data.noise", "0.1"),
  OUTLIERS("problem.data.outliers", "0"),
  DATA_FILE("problem.data.file"),
  DATA_HEADER("problem.data.header", "auto"),
  DATA_DECIMAL("problem.data.decimal", "auto"),
  LABEL("problem.data.label"),
  POSITIVE("problem.data.positive"),
  IGNORE("problem.data.ignore", "[]"),
  OWNER("problem.data.agent"),
  PARTITION("problem.data.partition", "shuffled"),
  CONCENTRATION("problem.data.concentration", "0.5"),
  INTERCEPT("problem.data.intercept", "true"),
  STANDARDIZE("problem.data.standardize", "false"),
  MISSING("problem.data.missing", "refuse"),
  GRAPH_TYPE("topology.graph.type", "geometric"),
  RADIUS("topology.graph.radius", "auto"),
  GRAPH_COLUMNS("topology.graph.columns", "auto"),
  LINK_PROBABILITY("topology.graph.probability", "auto"),
  DEGREE("topology.graph.degree", "4"),
  REWIRING("topology.graph.rewiring", "0.1"),
  LINKS_PER_AGENT("topology.graph.links-per-agent", "2"),
  GRAPH_FILE("topology.graph.file"),
  GRAPH_HEADER("topology.graph.header", "auto"),
  GRAPH_DECIMAL("topology.graph.decimal", "auto"),
  GRAPH_LARGEST_COMPONENT("topology.graph.largest-component", "false"),
  SCHEDULE_TYPE("topology.schedule.type", "cyclic"),
  WINDOW("topology.schedule.window", "5"),
  DROP_PROBABILITY("topology.schedule.probability", "0.5"),
  SPEED("topology.schedule.speed", "0.01"),
  TRACE_FILE("topology.schedule.file"),
  TRACE_HEADER("topology.schedule.header", "auto"),
  TRACE_DECIMAL("topology.schedule.decimal", "auto"),
  TRACE_COLUMNS("topology.schedule.columns"),
  RESOLUTION("topology.schedule.resolution"),
  KEEP_EMPTY("topology.schedule.keep-empty", "false"),
  TRACE_START("topology.schedule.start"),
  TRACE_SLOTS("topology.schedule.slots"),
  TRACE_LARGEST_COMPONENT("topology.schedule.largest-component", "false"),
  DIRECTED("topology.directed", "false"),
  PERIOD("topology.period", "10ms"),
  EXACT_IDS("topology.exact-ids", "false"),
  ALGORITHM_TYPE("algorithm.type", "fenchel"),
  WEIGHTS("algorithm.weights", "metropolis"),
  STEP("algorithm.step", "auto"),
  START("algorithm.start"),
  MODE("execution.mode", "rounds"),
  THREADS("execution.threads", "auto"),
  AGENTS_PER_ACTOR("execution.agents-per-actor", "1"),
  STALL_TIMEOUT("execution.stall-timeout", "10m"),
  PROTOCOL("execution.protocol", "ledger"),
  CLOCK("execution.clock", "virtual"),
  WAKE_TYPE("execution.wake.type", "exponential"),
  WAKE_MEAN("execution.wake.mean", "10ms"),
  WAKE_SPREAD("execution.wake.spread", "0.5"),
  WAKE_SIGMA("execution.wake.sigma", "1"),
  WAKE_SHAPE("execution.wake.shape", "2.5"),
  STRAGGLERS("execution.stragglers.fraction", "0"),
  SLOWDOWN("execution.stragglers.slowdown", "10"),
  LATENCY_TYPE("network.latency.type", "constant"),
  LATENCY_MEAN("network.latency.mean", "1ms"),
  LATENCY_SPREAD("network.latency.spread", "0.5"),
  LATENCY_SIGMA("network.latency.sigma", "1"),
  LATENCY_SHAPE("network.latency.shape", "2.5"),
  LOSS("network.loss", "0"),
  BURST("network.burst"),
  DUPLICATE("network.duplicate", "0"),
  FAULTS("faults", "[]"),
  EVERY("monitor.every", "1"),
  LOG_MESSAGES("monitor.messages", "false"),
  THEOREM_BOUND("monitor.theorem-bound", "false"),
  ROUNDS("stop.rounds", "1000"),
  PRIMAL_ERROR("stop.primal-error"),
  CERTIFIED_ERROR("stop.certified-error"),
  GUARANTEED_ERROR("stop.guaranteed-error"),
  TIME("stop.time"),
  WALL_TIME("stop.wall-time"),

  CHECKPOINT_EVERY("checkpoint.every", "60s");

  private final String path;
  private final @Nullable String fallback;

  Key(String path) {
    this(path, null);
  }

  Key(String path, @Nullable String fallback) {
    this.path = path;
    this.fallback = fallback;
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
}

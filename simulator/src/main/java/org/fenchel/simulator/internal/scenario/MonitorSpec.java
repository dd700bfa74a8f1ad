package org.fenchel.simulator.internal.scenario;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;

/** The {@code monitor} and {@code stop} sections. */
public record MonitorSpec(
    int every,
    boolean hasReference,
    boolean theoremBound,
    boolean objectiveGap,
    boolean violation,
    boolean tests,
    Optional<FollowedAgents> followed,
    int rounds,
    OptionalDouble primalError,
    OptionalDouble certifiedError,
    OptionalDouble guaranteedError,
    OptionalDouble consensusError,
    Hold hold,
    boolean agentsDecide,
    Optional<Duration> wallTime,
    boolean hasRuleBesidesRounds) {
  private static final String ROUNDS_WITH_ANOTHER_RULE = "1000000";

  /**
   * For how long an accuracy rule must hold before the run stops.
   *
   * @param share of the rounds that the run took to meet it, if that is more than the least
   */
  public record Hold(int least, double share) {
    public static final Hold NONE = new Hold(0, 0);

    /** A slow method's error also swings slowly, so no fixed number suits all. */
    public static final Hold AUTO = new Hold(20, 0.25);

    public int roundsAfter(int arrival) {
      return Math.max(least, (int) Math.ceil(share * arrival));
    }

    private static Hold read(Setting given) {
      return given.is("auto")
          ? AUTO
          : new Hold(
              (int)
                  given.number(
                      rounds ->
                          rounds >= 0 && rounds <= Limits.ROUNDS && rounds == Math.rint(rounds),
                      "auto, or a whole number of rounds from 0 to " + Words.whole(Limits.ROUNDS)),
              0);
    }
  }

  private enum Reference {
    OPTIMUM,
    NONE
  }

  private enum Decider {
    MONITOR,
    AGENTS
  }

  static MonitorSpec read(Settings settings, boolean async, boolean program) {
    boolean otherRule =
        Arrays.stream(Key.values())
            .anyMatch(
                key ->
                    key != Key.ROUNDS
                        && key != Key.DECIDED_BY
                        && key != Key.HOLD
                        && (async || key != Key.TIME)
                        && key.section().equals("stop")
                        && settings.peek(key).isPresent());
    Setting rounds =
        otherRule ? settings.get(Key.ROUNDS, ROUNDS_WITH_ANOTHER_RULE) : settings.get(Key.ROUNDS);
    boolean agentsDecide = settings.get(Key.DECIDED_BY).choice(Decider.class) == Decider.AGENTS;
    boolean monitorDecides =
        settings.peek(Key.PRIMAL_ERROR).isPresent()
            || settings.peek(Key.CONSENSUS_ERROR).isPresent()
            || (!agentsDecide
                && (settings.peek(Key.CERTIFIED_ERROR).isPresent()
                    || settings.peek(Key.GUARANTEED_ERROR).isPresent()));
    return new MonitorSpec(
        settings.get(Key.EVERY).integer(1, Limits.ROUNDS),
        settings
            .optional(Key.REFERENCE)
            .filter(given -> given.choice(Reference.class) == Reference.NONE)
            .isEmpty(),
        settings.get(Key.THEOREM_BOUND).flag(),
        settings.optional(Key.OBJECTIVE_GAP).map(Setting::flag).orElse(false),
        program,
        settings.resolved().settings().containsKey(Key.TEST_FILE)
            || settings.resolved().settings().containsKey(Key.TEST_SHARE),
        settings.optional(Key.FOLLOWED_AGENTS).map(FollowedAgents::read),
        rounds.integer(0, Limits.ROUNDS),
        accuracy(settings, Key.PRIMAL_ERROR),
        accuracy(settings, Key.CERTIFIED_ERROR),
        accuracy(settings, Key.GUARANTEED_ERROR),
        accuracy(settings, Key.CONSENSUS_ERROR),
        monitorDecides ? settings.optional(Key.HOLD).map(Hold::read).orElse(Hold.NONE) : Hold.NONE,
        agentsDecide,
        settings.optional(Key.WALL_TIME).map(limit -> limit.duration(false)),
        otherRule);
  }

  private static OptionalDouble accuracy(Settings settings, Key key) {
    return settings.optional(key).stream().mapToDouble(Setting::positive).findFirst();
  }

  public MonitorSpec with(Hold other) {
    return new MonitorSpec(
        every,
        hasReference,
        theoremBound,
        objectiveGap,
        violation,
        tests,
        followed,
        rounds,
        primalError,
        certifiedError,
        guaranteedError,
        consensusError,
        other,
        agentsDecide,
        wallTime,
        hasRuleBesidesRounds);
  }

  /** Whether a rule waits for the agents to come near the optimum. */
  public boolean awaitsAccuracy() {
    return primalError.isPresent() || certifiedError.isPresent() || consensusError.isPresent();
  }

  /** Whether the monitor must see w at the start of every window. */
  public boolean followsWindows() {
    return theoremBound || guaranteedError.isPresent();
  }
}

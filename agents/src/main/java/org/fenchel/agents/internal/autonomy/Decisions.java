package org.fenchel.agents.internal.autonomy;

/**
 * What an agent has concluded so far. It is the same for all agents in every round.
 *
 * @param startRound the rounds that passed before the method's first; −1 until then
 * @param agents n, or 0 until it is known; likewise {@code lipschitz}
 * @param bound what the rule that was met gives for the stacked error
 */
public record Decisions(int startRound, int agents, double lipschitz, Rule met, double bound) {
  /** How many numbers it takes. */
  public static final int LENGTH = 5;

  /** The rule on which the agents have stopped. */
  public enum Rule {
    NONE,
    CERTIFIED,
    GUARANTEED
  }

  public static Decisions read(double[] numbers, int at) {
    return new Decisions(
        (int) numbers[at],
        (int) numbers[at + 1],
        numbers[at + 2],
        Rule.values()[(int) numbers[at + 3]],
        numbers[at + 4]);
  }

  double[] numbers() {
    return new double[] {startRound, agents, lipschitz, met.ordinal(), bound};
  }
}

package org.fenchel.agents.internal.autonomy;

/**
 * What the agents work out among themselves, and the little that they are told for it.
 *
 * @param window the schedule's B
 * @param treeWindow a multiple of B in which every link comes up; 0 if there is none, so that they
 *     must flood
 * @param waits whether the method starts only once n and L are known
 * @param findsStep whether its step follows from those
 * @param certifiedError the accuracy at which they stop, or 0 without that rule; likewise {@code
 *     guaranteedError}
 * @param descends whether D never rises, so that a bound for one round holds for all later ones
 */
public record Autonomy(
    int window,
    int treeWindow,
    boolean waits,
    boolean findsStep,
    double certifiedError,
    double guaranteedError,
    boolean descends) {
  /** The agents are given the constants, and the monitor stops them. */
  public static final Autonomy NONE = new Autonomy(0, 0, false, false, 0, 0, false);

  public boolean decidesStop() {
    return certifiedError > 0 || guaranteedError > 0;
  }

  public boolean needsLayer() {
    return waits || decidesStop();
  }

  /** The rounds in which news travels at least one link. Decisions fall at their multiples. */
  public int stride() {
    return Math.max(window, treeWindow);
  }
}

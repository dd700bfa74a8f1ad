package org.fenchel.simulator.internal.network;

import java.util.OptionalDouble;

/**
 * What happens to a message on any link.
 *
 * @param burst the mean length of a run of losses; empty if losses are independent
 */
public record LinkQuality(Delay latency, double loss, OptionalDouble burst, double duplicate) {
  /** The chance of losing a message, given the fate of the one before: Gilbert's two states. */
  public double lossAfter(boolean lost) {
    if (burst.isEmpty() || loss == 1) {
      return loss;
    }
    return lost ? 1 - 1 / burst.getAsDouble() : loss / (burst.getAsDouble() * (1 - loss));
  }
}

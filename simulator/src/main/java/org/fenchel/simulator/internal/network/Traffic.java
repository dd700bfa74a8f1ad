package org.fenchel.simulator.internal.network;

/**
 * Totals so far. Every message and every extra copy is delivered, lost or in flight.
 *
 * @param lost the messages of which no copy arrives
 * @param delivered counted when the receiver has taken it
 */
public record Traffic(
    long messages, long floats, long bits, long lost, long copies, long delivered, long inFlight) {
  public static final Traffic NONE = lossless(0, 0, 0);

  public static Traffic lossless(long messages, long floats, long bits) {
    return new Traffic(messages, floats, bits, 0, 0, messages, 0);
  }

  public Traffic plus(Traffic other) {
    return new Traffic(
        messages + other.messages,
        floats + other.floats,
        bits + other.bits,
        lost + other.lost,
        copies + other.copies,
        delivered + other.delivered,
        inFlight + other.inFlight);
  }
}

package org.fenchel.agents.internal.channel;

/**
 * How the cost of a method's messages differs from 64 bits for each number in them.
 *
 * @param positions the numbers of a message that are no floats
 * @param extraBits what a message takes beyond 64 bits a float, which may be negative
 */
public record MessageCost(int positions, long extraBits) {
  public static final MessageCost PLAIN = new MessageCost(0, 0);

  public long floats(long messages, long numbers) {
    return numbers - messages * positions;
  }

  public long bits(long messages, long floats) {
    return Double.SIZE * floats + messages * extraBits;
  }
}

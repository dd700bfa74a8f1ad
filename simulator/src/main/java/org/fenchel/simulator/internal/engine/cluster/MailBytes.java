package org.fenchel.simulator.internal.engine.cluster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.fenchel.agents.internal.rounds.AgentActor;

/**
 * Agents' messages as they cross between workers. They are nearly all the traffic, and number by
 * number through CBOR they would take longer than the round itself.
 */
public final class MailBytes {
  private static final int HEAD = 2 * Integer.BYTES;

  private MailBytes() {}

  /** The exchange and the number of messages, and then each one's slot, length and numbers. */
  public static byte[] of(AgentActor.Command mail) {
    AgentActor.MessageBatch batch =
        mail instanceof AgentActor.Value one
            ? new AgentActor.MessageBatch(
                one.exchangesDone(), new int[] {one.slot()}, new double[][] {one.message()})
            : (AgentActor.MessageBatch) mail;
    int length = HEAD;
    for (double[] message : batch.messages()) {
      length = Math.addExact(length, HEAD + Double.BYTES * message.length);
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(batch.exchangesDone())
            .putInt(batch.slots().length);
    for (int k = 0; k < batch.slots().length; k++) {
      bytes.putInt(batch.slots()[k]).putInt(batch.messages()[k].length);
      for (double number : batch.messages()[k]) {
        bytes.putDouble(number);
      }
    }
    return bytes.array();
  }

  public static AgentActor.MessageBatch read(byte[] content) {
    ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    int exchange = bytes.getInt();
    int[] slots = new int[bytes.getInt()];
    double[][] messages = new double[slots.length][];
    for (int k = 0; k < slots.length; k++) {
      slots[k] = bytes.getInt();
      messages[k] = new double[bytes.getInt()];
      for (int c = 0; c < messages[k].length; c++) {
        messages[k][c] = bytes.getDouble();
      }
    }
    return new AgentActor.MessageBatch(exchange, slots, messages);
  }
}

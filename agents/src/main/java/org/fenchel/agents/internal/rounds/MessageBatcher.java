package org.fenchel.agents.internal.rounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fenchel.agents.internal.host.Packing;

/** Gathers one round's messages from a block into one batch for each other block. */
final class MessageBatcher implements Block.Outbox {
  private final Packing packing;
  private final Map<Integer, Pending> pending = new HashMap<>();

  private int lastActor = -1;
  private Pending last = new Pending();

  MessageBatcher(Packing packing) {
    this.packing = packing;
  }

  @Override
  public void send(int rank, int slot, double[] message) {
    int actor = packing.actorOf(rank);
    // Neighbours have close ranks, so most messages go where the last one went.
    if (actor != lastActor) {
      lastActor = actor;
      last = pending.computeIfAbsent(actor, any -> new Pending());
    }
    last.add(slot, message);
  }

  void dispatch(int exchangesDone, AgentActor.Directory actors) {
    pending.forEach(
        (actor, messages) ->
            actors.tell(
                actor,
                new AgentActor.MessageBatch(
                    exchangesDone,
                    Arrays.copyOf(messages.slots, messages.size),
                    Arrays.copyOf(messages.messages, messages.size))));
  }

  private static final class Pending {
    private int[] slots = new int[4];
    private double[][] messages = new double[4][];
    private int size;

    void add(int slot, double[] message) {
      if (size == slots.length) {
        slots = Arrays.copyOf(slots, 2 * size);
        messages = Arrays.copyOf(messages, 2 * size);
      }
      slots[size] = slot;
      messages[size++] = message;
    }
  }
}

package org.fenchel.agents.internal.rounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fenchel.agents.internal.host.Packing;

/** Gathers one round's messages from a block into one parcel for each other block. */
final class Parcels implements Block.Post {
  private final Packing packing;
  private final Map<Integer, Pile> piles = new HashMap<>();

  Parcels(Packing packing) {
    this.packing = packing;
  }

  @Override
  public void send(int seat, int slot, double[] message) {
    piles.computeIfAbsent(packing.actorOf(seat), actor -> new Pile()).add(slot, message);
  }

  void dispatch(int roundsDone, AgentActor.Directory actors) {
    piles.forEach(
        (actor, pile) ->
            actors.tell(
                actor,
                new AgentActor.Parcel(
                    roundsDone,
                    Arrays.copyOf(pile.slots, pile.size),
                    Arrays.copyOf(pile.messages, pile.size))));
  }

  private static final class Pile {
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

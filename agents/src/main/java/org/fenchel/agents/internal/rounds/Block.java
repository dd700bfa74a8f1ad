package org.fenchel.agents.internal.rounds;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.fenchel.agents.Inbox;
import org.fenchel.agents.Round;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Member;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.topology.internal.graph.Adjacency;

/** Consecutive agents going through rounds together. By default a block is a single agent. */
final class Block {
  /** Takes the messages for agents of other blocks. */
  interface Post {
    void send(int receiver, int slot, double[] message);
  }

  private final int first;
  private final Member[] members;
  private final StateLayout layout;
  private final View view;
  private double[][] inbox = new double[0][];
  private int firstSlot;
  private int missing;
  private int roundsDone;
  private long messages;
  private long floats;

  Block(Population population, int first, int size, Adjacency firstLinks) {
    this.first = first;
    layout = population.layout();
    members = new Member[size];
    view = new View(firstLinks);
    for (int k = 0; k < size; k++) {
      try {
        members[k] = population.start().apply(first + k);
      } catch (RuntimeException | Error cause) {
        throw new AgentFailure(first + k, 0, cause);
      }
    }
  }

  int roundsDone() {
    return roundsDone;
  }

  /** Opens the next round by sending every agent's message. */
  void send(Adjacency links, Post post) {
    view.links = links;
    firstSlot = links.firstSlot(first);
    int slots = links.firstSlot(first + members.length) - firstSlot;
    missing = slots;
    if (inbox.length < slots) {
      inbox = new double[slots][];
    }
    for (int agent = first; agent < first + members.length; agent++) {
      int degree = links.outDegree(agent);
      if (degree == 0) {
        continue;
      }
      double[] message = messageOf(agent);
      for (int k = 0; k < degree; k++) {
        int slot = links.slot(agent, k);
        if (slot >= firstSlot && slot < firstSlot + slots) {
          receive(slot, message);
        } else {
          post.send(links.receiver(agent, k), slot, message);
        }
      }
      messages += degree;
      floats += (long) degree * message.length;
    }
  }

  private double[] messageOf(int agent) {
    view.agent = agent;
    try {
      return requireNonNull(members[agent - first].agent().message(view), "the message is null");
    } catch (RuntimeException | Error cause) {
      throw new AgentFailure(agent, roundsDone + 1, cause);
    }
  }

  void receive(int slot, double[] message) {
    inbox[slot - firstSlot] = message;
    missing--;
  }

  boolean hasEveryMessage() {
    return missing == 0;
  }

  /** Closes the round by letting every agent take its step. */
  void update() {
    try {
      for (int k = 0; k < members.length; k++) {
        view.agent = first + k;
        members[k].agent().update(view, view);
      }
    } catch (RuntimeException | Error cause) {
      throw new AgentFailure(view.agent, roundsDone + 1, cause);
    }
    roundsDone++;
  }

  Sample sample() {
    double[] states = new double[members.length * layout.width()];
    for (int k = 0; k < members.length; k++) {
      try {
        layout.observe(members[k], states, k);
      } catch (RuntimeException | Error cause) {
        throw new AgentFailure(first + k, roundsDone, cause);
      }
    }
    return new Sample(roundsDone, first, states, messages, floats);
  }

  /** The open round as one agent sees it. */
  private final class View implements Round, Inbox {
    private Adjacency links;
    private int agent;

    View(Adjacency links) {
      this.links = links;
    }

    @Override
    public int number() {
      return roundsDone + 1;
    }

    @Override
    public int degree() {
      return links.outDegree(agent);
    }

    @Override
    public int receiver(int k) {
      return links.receiver(agent, Objects.checkIndex(k, degree()));
    }

    @Override
    public int size() {
      return links.inDegree(agent);
    }

    @Override
    public int sender(int k) {
      return links.sender(agent, Objects.checkIndex(k, size()));
    }

    @Override
    public double[] message(int k) {
      return inbox[links.firstSlot(agent) - firstSlot + Objects.checkIndex(k, size())];
    }
  }
}

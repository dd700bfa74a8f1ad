package org.fenchel.agents.internal.async;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fenchel.agents.Inbox;
import org.fenchel.agents.Round;
import org.fenchel.topology.internal.graph.Adjacency;

/** One step of an algorithm, made up of messages that a protocol has gathered. */
final class Step implements Round, Inbox {
  private final int number;
  private final Adjacency links;
  private final int agent;
  private final List<Envelope> envelopes = new ArrayList<>();
  private final List<double[]> messages = new ArrayList<>();

  Step(int number, Adjacency links, int agent) {
    this.number = number;
    this.links = links;
    this.agent = agent;
  }

  /** The same links in a step with another number. */
  Step numbered(int other) {
    return new Step(other, links, agent);
  }

  /** Envelopes must be added in ascending order of sender. */
  void add(Envelope envelope, double[] message, Wake wake) {
    messages.add(message);
    envelopes.add(envelope);
    wake.used(envelope.sentAt());
  }

  @Override
  public int number() {
    return number;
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
    return envelopes.size();
  }

  @Override
  public int sender(int k) {
    return envelopes.get(k).from();
  }

  @Override
  public double[] message(int k) {
    return messages.get(k);
  }
}

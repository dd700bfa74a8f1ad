package org.fenchel.agents.internal.async;

import java.util.ArrayList;
import java.util.List;
import org.fenchel.topology.internal.graph.Adjacency;

/**
 * One waking of one agent: what it is shown, and what it does. The agent's actor has it to itself
 * from the clock's message until its own reply.
 */
public final class Wake {
  private final int agent;
  private final long time;
  private final Adjacency links;
  private final Adjacency nextLinks;
  private final List<Envelope> arrivals;
  private final List<Envelope> sent = new ArrayList<>();
  private final Staleness ages = new Staleness();
  private boolean finishedRound;

  /** {@code nextLinks} matter only to a protocol that has rounds. */
  public Wake(int agent, long time, Adjacency links, Adjacency nextLinks, List<Envelope> arrivals) {
    this.agent = agent;
    this.time = time;
    this.links = links;
    this.nextLinks = nextLinks;
    this.arrivals = arrivals;
  }

  public int agent() {
    return agent;
  }

  public long time() {
    return time;
  }

  Adjacency links() {
    return links;
  }

  Adjacency nextLinks() {
    return nextLinks;
  }

  /** What has arrived since the last waking, in order of arrival. */
  public List<Envelope> arrivals() {
    return arrivals;
  }

  public List<Envelope> sent() {
    return sent;
  }

  public Staleness ages() {
    return ages;
  }

  public boolean finishedRound() {
    return finishedRound;
  }

  void send(int to, Packet packet) {
    sent.add(new Envelope(agent, to, time, packet));
  }

  /** Notes that a step used a value that was sent at this time. */
  void used(long sentAt) {
    ages.add(time - sentAt);
  }

  void finishRound() {
    finishedRound = true;
  }
}

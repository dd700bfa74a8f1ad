package org.fenchel.agents.internal.host;

/** Which actor holds which ranks: each takes the next {@code perActor} of them. */
public record Packing(int agents, int perActor) {
  public int actors() {
    return (agents - 1) / perActor + 1;
  }

  public int actorOf(int rank) {
    return rank / perActor;
  }

  public int first(int actor) {
    return actor * perActor;
  }

  public int size(int actor) {
    return Math.min(perActor, agents - first(actor));
  }
}

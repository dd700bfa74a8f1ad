package org.fenchel.agents.internal.async;

/** What travels over a link in async mode. */
public sealed interface Packet {
  /** The numbers that it carries, for the log's traffic. */
  int floats();

  /** An algorithm's message, to be used until a newer one arrives. */
  record Latest(double[] message) implements Packet {
    @Override
    public int floats() {
      return message.length;
    }
  }

  /** An algorithm's message for the round that follows {@code roundsDone}. */
  record OfRound(int roundsDone, double[] message) implements Packet {
    @Override
    public int floats() {
      return message.length + 1;
    }
  }

  /** The receipt for an {@link OfRound}. */
  record Receipt(int roundsDone) implements Packet {
    @Override
    public int floats() {
      return 1;
    }
  }

  /** The Fenchel message, and the version of the link's ledger that it was computed with. */
  record Statement(double[] message, double[] ledger, int version) implements Packet {
    @Override
    public int floats() {
      return message.length + ledger.length + 1;
    }
  }
}

package org.fenchel.simulator.internal.engine.async;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;

/**
 * The agents that one clock wakes: all of a run, or those of one worker.
 *
 * @param agents in ascending order
 * @param start above 0 on a worker that has come back: the time of the run at that moment
 * @param restarts how often such a worker has died
 */
public record Share(
    int[] agents,
    int perActor,
    SnapshotAssembler.Booking booking,
    Outlet outlet,
    long start,
    int restarts) {
  /** Takes the packets for agents on other workers. */
  public interface Outlet {
    Outlet NONE = (envelope, time, arrival) -> Fate.LOCAL;

    /** It leaves at a time, and would arrive at another if the real network took no time. */
    Fate offer(Envelope envelope, long time, long arrival);
  }

  /** What becomes of a packet that an outlet is offered. */
  public enum Fate {
    LOCAL,
    SENT,
    LOST
  }

  static Share all(Packing packing) {
    return new Share(
        IntStream.range(0, packing.agents()).toArray(),
        packing.perActor(),
        SnapshotAssembler.Booking.HERE,
        Outlet.NONE,
        0,
        0);
  }

  BitSet members() {
    return IntStream.of(agents).collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /**
   * The place in {@code agents} at which each actor begins, and then their end. An actor's agents
   * have consecutive numbers.
   */
  int[] actorStarts() {
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int place = 1, first = 0; place < agents.length; place++) {
      if (place - first == perActor || agents[place] != agents[place - 1] + 1) {
        first = place;
        starts.add(place);
      }
    }
    return starts.add(agents.length).build().toArray();
  }
}

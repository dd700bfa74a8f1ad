package org.fenchel.simulator.internal.engine.async;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.topology.internal.random.Streams;

/** When each agent wakes next, in order of time and then of agent. */
final class WakeQueue {
  /** One agent's next waking. */
  record DueWake(long time, int agent) implements Comparable<DueWake> {
    @Override
    public int compareTo(DueWake other) {
      return time != other.time
          ? Long.compare(time, other.time)
          : Integer.compare(agent, other.agent);
    }
  }

  private final AsyncSpec.Waking waking;
  private final List<UniformRandomProvider> randoms;
  private final BitSet stragglers = new BitSet();
  private final PriorityQueue<DueWake> queue = new PriorityQueue<>();

  WakeQueue(int agents, AsyncSpec.Waking waking, Streams streams) {
    this.waking = waking;
    randoms = IntStream.range(0, agents).mapToObj(agent -> streams.of("wake", agent)).toList();
    int[] order =
        ArraySampler.shuffle(streams.of("stragglers"), IntStream.range(0, agents).toArray());
    Arrays.stream(order)
        .limit(Math.max(waking.stragglers() > 0 ? 1 : 0, Math.round(waking.stragglers() * agents)))
        .forEach(stragglers::set);
    for (int agent = 0; agent < agents; agent++) {
      // A random phase, so that even constant clocks are the agents' own.
      queue.add(new DueWake(1 + (long) (randoms.get(agent).nextDouble() * interval(agent)), agent));
    }
  }

  DueWake next() {
    return queue.element();
  }

  /** Takes the next waking, and sets the one after it for the same agent. */
  DueWake advance() {
    DueWake due = queue.remove();
    queue.add(new DueWake(due.time() + interval(due.agent()), due.agent()));
    return due;
  }

  private long interval(int agent) {
    long drawn = waking.interval().draw(randoms.get(agent));
    return Math.max(
        1,
        stragglers.get(agent)
            ? Math.min(Delay.FOREVER, (long) (drawn * waking.slowdown()))
            : drawn);
  }
}

package org.fenchel.simulator.internal.engine.async;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.topology.internal.random.ResumableRandom;
import org.fenchel.topology.internal.random.Streams;

/** When each agent wakes next, in order of time and then of agent. */
final class WakeQueue implements Stateful {
  private final AsyncSpec.Waking waking;
  private final List<ResumableRandom> randoms;
  private final BitSet stragglers = new BitSet();
  private final long[] times;

  /**
   * A tournament: node k holds the earlier agent of nodes 2k and 2k + 1, and the agents are the
   * second half. A waking costs one climb, where a heap needs two and an object.
   */
  private final int[] winners;

  WakeQueue(int agents, AsyncSpec.Waking waking, Streams streams) {
    this.waking = waking;
    randoms = IntStream.range(0, agents).mapToObj(agent -> streams.of("wake", agent)).toList();
    int[] order =
        ArraySampler.shuffle(streams.of("stragglers"), IntStream.range(0, agents).toArray());
    Arrays.stream(order)
        .limit(Math.max(waking.stragglers() > 0 ? 1 : 0, Math.round(waking.stragglers() * agents)))
        .forEach(stragglers::set);
    times = new long[agents];
    // A random phase, so that even constant clocks are the agents' own.
    Arrays.setAll(times, agent -> 1 + (long) (randoms.get(agent).nextDouble() * interval(agent)));
    winners = new int[2 * agents];
    Arrays.setAll(winners, node -> node - agents);
    playAll();
  }

  private void playAll() {
    for (int node = times.length - 1; node > 0; node--) {
      winners[node] = earlier(winners[2 * node], winners[2 * node + 1]);
    }
  }

  private int earlier(int one, int other) {
    return times[one] < times[other] || (times[one] == times[other] && one < other) ? one : other;
  }

  int nextAgent() {
    return winners[1];
  }

  long nextTime() {
    return times[winners[1]];
  }

  /** Takes the next waking, and sets the one after it for the same agent. */
  void advance() {
    int winner = nextAgent();
    times[winner] += interval(winner);
    for (int node = times.length + winner; node > 1; node /= 2) {
      winner = earlier(winner, winners[node ^ 1]);
      winners[node / 2] = winner;
    }
  }

  private long interval(int agent) {
    long drawn = waking.interval().draw(randoms.get(agent));
    return Math.max(
        1,
        stragglers.get(agent)
            ? Math.min(Delay.FOREVER, (long) (drawn * waking.slowdown()))
            : drawn);
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    randoms.forEach(random -> random.saveOrRestore(codec::wholeLong));
    Arrays.setAll(times, agent -> codec.wholeLong(times[agent]));
    playAll();
  }

  /** Only these agents wake, and from this time on. */
  void begin(BitSet own, long start) {
    Arrays.setAll(times, agent -> own.get(agent) ? start + times[agent] : Long.MAX_VALUE);
    playAll();
  }
}

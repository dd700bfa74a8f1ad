package org.fenchel.topology.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.generate.Geometric;
import org.fenchel.topology.internal.generate.GraphRequest;
import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.random.Streams;

class PeriodicTest {
  @Property(tries = 50, seed = "1")
  void aCyclicScheduleUsesEachLinkOncePerWindow(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int window) {
    UniformRandomProvider random = new Streams(seed).of("graph");
    LinkSet graph =
        new Geometric(OptionalDouble.empty())
            .connected(new GraphRequest(30, false, 1000, random))
            .links();
    Schedule schedule = Periodic.cyclic(graph, window, random);
    int[] sizes =
        IntStream.range(window, 2 * window).map(round -> schedule.links(round).size()).toArray();
    assertThat(sizes).doesNotContain(0);
    assertThat(IntStream.of(sizes).sum()).isEqualTo(graph.size());
    assertThat(schedule.union(window, window)).isEqualTo(graph);
  }

  @Property(tries = 300, seed = "2")
  void aTraceReportsTheSmallestWindowThatHolds(@ForAll long seed, @ForAll boolean directed) {
    Schedule trace = randomTrace(seed, directed, 4, 10);
    int window = trace.window();
    assertThat(holds(trace, window)).isTrue();
    assertThat(IntStream.range(1, window)).noneMatch(shorter -> holds(trace, shorter));
  }

  private static boolean holds(Schedule trace, int window) {
    return IntStream.range(0, trace.period().orElseThrow())
        .allMatch(k -> ConnectedComponents.connect(trace.union(k * window, window)));
  }

  private static Schedule randomTrace(long seed, boolean directed, int agents, int atLeastRounds) {
    UniformRandomProvider random = new Streams(seed).of("trace");
    List<LinkSet> sets = new ArrayList<>();
    while (sets.size() < atLeastRounds || !ConnectedComponents.connect(LinkSet.union(sets))) {
      LinkSet.Builder links = LinkSet.builder(agents, directed);
      for (int left = random.nextInt(4); left > 0; left--) {
        links.add(random.nextInt(agents), random.nextInt(agents));
      }
      sets.add(links.build());
    }
    return Periodic.trace(sets);
  }
}

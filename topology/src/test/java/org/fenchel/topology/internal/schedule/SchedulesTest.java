package org.fenchel.topology.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.generate.ErdosRenyi;
import org.fenchel.topology.internal.generate.Geometric;
import org.fenchel.topology.internal.generate.GraphFamily;
import org.fenchel.topology.internal.generate.GraphRequest;
import org.fenchel.topology.internal.generate.Grid;
import org.fenchel.topology.internal.generate.Regular;
import org.fenchel.topology.internal.generate.Ring;
import org.fenchel.topology.internal.generate.ScaleFree;
import org.fenchel.topology.internal.generate.SmallWorld;
import org.fenchel.topology.internal.generate.Star;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.random.Streams;
import org.junit.jupiter.api.Test;

class SchedulesTest {
  private static final List<GraphFamily> FAMILIES =
      List.of(
          new Ring(),
          Grid.path(),
          new Star(),
          new Grid(OptionalInt.empty()),
          new Grid(OptionalInt.of(3)),
          ErdosRenyi.complete(),
          new Geometric(OptionalDouble.empty()),
          new ErdosRenyi(OptionalDouble.empty()),
          new Regular(2),
          new Regular(4),
          new SmallWorld(4, 0.3),
          new ScaleFree(1),
          new ScaleFree(3));

  @Property(tries = 60, seed = "1")
  void everyScheduleOnEveryFamilyConnectsEachWindow(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 30) int agents,
      @ForAll boolean directed) {
    Streams streams = new Streams(seed);
    UniformRandomProvider random = streams.of("test");
    for (GraphFamily family : FAMILIES) {
      LinkSet graph = draw(family, agents, directed, seed);
      assertThat(graph).isEqualTo(draw(family, agents, directed, seed));
      int window = random.nextInt(1, 5);
      for (Schedule schedule :
          List.of(
              Periodic.fixed(graph),
              Periodic.cyclic(graph, window, random),
              new Shuffled(graph, window, streams),
              Shuffled.gossip(graph, streams),
              new Dropout(graph, random.nextDouble(), window, streams),
              new Mobility(
                  agents, directed, random.nextDouble(0.01, 0.4), 0.07, window, streams))) {
        for (int k : new int[] {0, 1, 1000}) {
          LinkSet union = schedule.union(k * schedule.window(), schedule.window());
          assertThat(ConnectedComponents.connect(union)).as("%s on %s", schedule, family).isTrue();
          assertThat(schedule.allLinks())
              .satisfies(
                  all ->
                      all.ifPresent(
                          links ->
                              assertThat(LinkSet.union(List.of(links, union))).isEqualTo(links)));
        }
      }
    }
  }

  @Property(tries = 50, seed = "2")
  void aRegularGraphIsRegular(@ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int degree) {
    Adjacency graph = new Adjacency(draw(new Regular(degree), 10, false, seed));
    assertThat(IntStream.range(0, 10).map(graph::outDegree)).containsOnly(degree);
  }

  @Test
  void familiesHaveTheirKnownShapes() {
    assertThat(draw(new Grid(OptionalInt.empty()), 5, false, 1)).hasToString("0-1 0-3 1-2 1-4 3-4");
    assertThat(draw(Grid.path(), 3, true, 1)).hasToString("0>1 1>0 1>2 2>1");
    assertThat(draw(new Ring(), 3, true, 1)).hasToString("0>1 1>2 2>0");
    assertThat(draw(ErdosRenyi.complete(), 40, false, 1).size()).isEqualTo(780);
    assertThat(draw(new ErdosRenyi(OptionalDouble.of(0.1)), 500, false, 1).size())
        .isCloseTo(12_475, withinPercentage(3));
    assertThat(Shuffled.gossip(draw(new Ring(), 9, false, 1), new Streams(1)).links(77).size())
        .isOne();
  }

  @Test
  void dropoutDropsItsShareAndAddsTheFewestLinks() {
    LinkSet graph = draw(ErdosRenyi.complete(), 100, false, 1);
    assertThat(new Dropout(graph, 0.3, 5, new Streams(1)).links(0).size())
        .isCloseTo(3465, withinPercentage(3));
    assertThat(new Dropout(graph, 1, 5, new Streams(1)).union(0, 5).size()).isEqualTo(99);
  }

  @Test
  void anImpossibleGraphIsRefusedWithAdvice() {
    assertThatThrownBy(() -> draw(new Regular(3), 7, false, 1)).hasMessageContaining("even");
    assertThatThrownBy(() -> draw(new Regular(1), 8, false, 1))
        .hasMessageContaining("raise the degree");
    assertThatThrownBy(() -> draw(new ErdosRenyi(OptionalDouble.of(1e-3)), 50, false, 1))
        .hasMessageContaining("raise the probability");
  }

  private static LinkSet draw(GraphFamily family, int agents, boolean directed, long seed) {
    return family
        .connected(
            new GraphRequest(agents, directed, Long.MAX_VALUE, new Streams(seed).of("graph")))
        .links();
  }
}

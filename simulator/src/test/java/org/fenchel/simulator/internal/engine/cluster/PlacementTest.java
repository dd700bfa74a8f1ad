package org.fenchel.simulator.internal.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.AgentOrdering;
import org.fenchel.topology.internal.graph.LinkSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
  private final Placement usual =
      new Placement(AgentOrdering.byNumber(6), WorkerAssignment.even(new Packing(6, 2), 3));

  private static List<BitSet> kept(long... words) {
    return LongStream.of(words).mapToObj(word -> BitSet.valueOf(new long[] {word})).toList();
  }

  @Test
  void workersThatJoinInAnotherOrderGetTheAgentsThatTheyHaveKept() {
    Placement found = usual.onto(kept(0b110000, 0b000011, 0b001100)).orElseThrow();

    assertThat(found.agentsAt(0)).containsExactly(4, 5);
    assertThat(IntStream.range(0, 3).map(found.assignment()::placeOf)).containsExactly(1, 2, 0);
  }

  @Test
  void oneMissingAgentLeavesNoPlacement() {
    assertThat(usual.onto(kept(0b000011, 0b000100, 0b110000))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void piecesOfAWorkersLinksJoinToTheWhole(boolean directed) {
    LinkSet.Builder links = LinkSet.builder(9, directed);
    Random random = new Random(1);
    IntStream.range(0, 25).forEach(link -> links.add(random.nextInt(9), random.nextInt(9)));
    Adjacency all = new Adjacency(links.build(), AgentOrdering.byNeighbourhood(links.build()));

    assertThat(
            Adjacency.Slice.join(
                List.of(all.slice(2, 3, true), all.slice(3, 6, true), all.slice(6, 8, true))))
        .usingRecursiveComparison()
        .isEqualTo(all.slice(2, 8, true));
  }
}

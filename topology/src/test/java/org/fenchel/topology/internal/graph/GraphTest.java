package org.fenchel.topology.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.random.Streams;
import org.junit.jupiter.api.Test;

class GraphTest {
  @Property(tries = 100, seed = "1")
  void slotsFileEachMessageUnderItsReceiverInSenderOrder(
      @ForAll long seed, @ForAll boolean directed) {
    LinkSet links = randomLinks(seed, directed);
    Adjacency adjacency = new Adjacency(links);
    int messages = 0;
    for (int agent = 0; agent < links.agents(); agent++) {
      for (int k = 0; k < adjacency.outDegree(agent); k++) {
        int receiver = adjacency.receiver(agent, k);
        int place = adjacency.slot(agent, k) - adjacency.firstSlot(receiver);
        assertThat(place).isBetween(0, adjacency.inDegree(receiver) - 1);
        assertThat(adjacency.sender(receiver, place)).isEqualTo(agent);
        assertThat(place == 0 || adjacency.sender(receiver, place - 1) < agent).isTrue();
        messages++;
      }
    }
    assertThat(messages).isEqualTo(links.size() * (directed ? 1 : 2));
  }

  @Property(tries = 200, seed = "2")
  void partsAgreeWithTheTransitiveClosure(@ForAll long seed, @ForAll boolean directed) {
    LinkSet links = randomLinks(seed, directed);
    int agents = links.agents();
    boolean[][] reaches = new boolean[agents][agents];
    for (int link = 0; link < links.size(); link++) {
      reaches[links.from(link)][links.to(link)] = true;
      reaches[links.to(link)][links.from(link)] |= !directed;
    }
    for (int via = 0; via < agents; via++) {
      for (int i = 0; i < agents; i++) {
        for (int j = 0; j < agents; j++) {
          reaches[i][j] |= reaches[i][via] && reaches[via][j];
        }
      }
    }
    ConnectedComponents parts = new ConnectedComponents(links);
    for (int i = 0; i < agents; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(parts.of(i) == parts.of(j)).isEqualTo(reaches[i][j] && reaches[j][i]);
      }
    }
  }

  @Property(tries = 100, seed = "3")
  void theGridFindsTheSameLinksAsAScanOfAllPairs(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 200) int agents) {
    UniformRandomProvider random = new Streams(seed).of("points");
    Points points = Points.random(agents, random);
    double radius = Math.pow(10, random.nextDouble(-2, 0.3));
    LinkSet.Builder scan = LinkSet.builder(agents, false);
    for (int i = 0; i < agents; i++) {
      for (int j = 0; j < i; j++) {
        if (points.squaredDistance(i, j) <= radius * radius) {
          scan.add(i, j);
        }
      }
    }
    assertThat(points.linksWithin(radius, false, Long.MAX_VALUE)).isEqualTo(scan.build());
  }

  @Test
  void aPairExactlyTheRadiusApartIsLinked() {
    Points points = new Points(new double[] {0.1, 0.4, 5}, new double[3]);
    assertThat(points.linksWithin(0.3, false, 10)).hasToString("0-1");
  }

  @Test
  void repeatsAndSelfLoopsAreDropped() {
    assertThat(LinkSet.builder(3, false).add(2, 1).add(1, 2).add(0, 0).add(0, 2).build())
        .hasToString("0-2 1-2");
  }

  private static LinkSet randomLinks(long seed, boolean directed) {
    UniformRandomProvider random = new Streams(seed).of("links");
    int agents = random.nextInt(2, 15);
    LinkSet.Builder links = LinkSet.builder(agents, directed);
    for (int left = random.nextInt(2 * agents); left > 0; left--) {
      links.add(random.nextInt(agents), random.nextInt(agents));
    }
    return links.build();
  }
}

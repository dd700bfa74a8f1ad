package org.fenchel.simulator.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The quality and the length of every link. It never changes, so any thread may ask. */
public final class LinkModel {
  /** Stands for any agent, at the other end of a link. */
  public static final int ANY = -1;

  /** A change to the quality of the link between two agents, in both directions. */
  public record Rule(int one, int other, UnaryOperator<LinkQuality> change) {}

  /** How far apart two agents are in a round. */
  public interface Distances {
    double between(int one, int other, int round);
  }

  private final LinkQuality common;
  private final List<Rule> rules;
  private final Distances distances;

  /** The places of the rules, by the pair that they name. */
  private final Map<Long, List<Integer>> places = new HashMap<>();

  /** A later rule wins. */
  public LinkModel(LinkQuality common, List<Rule> rules, Distances distances) {
    this.common = common;
    this.rules = rules;
    this.distances = distances;
    for (int k = 0; k < rules.size(); k++) {
      places
          .computeIfAbsent(pair(rules.get(k).one, rules.get(k).other), key -> new ArrayList<>())
          .add(k);
    }
  }

  private static long pair(int one, int other) {
    return (long) Math.min(one, other) << 32 | Math.max(one, other);
  }

  public LinkQuality quality(int from, int to) {
    if (rules.isEmpty()) {
      return common;
    }
    LinkQuality quality = common;
    for (int place :
        Stream.of(pair(from, to), pair(from, ANY), pair(to, ANY))
            .flatMap(key -> places.getOrDefault(key, List.of()).stream())
            .sorted()
            .toList()) {
      quality = rules.get(place).change.apply(quality);
    }
    return quality;
  }

  /** The common quality, and each rule's change of it. No link has a value that these lack. */
  public Stream<LinkQuality> qualities() {
    return Stream.concat(Stream.of(common), rules.stream().map(rule -> rule.change.apply(common)));
  }

  /** The nanoseconds that the distance adds to the latency, on a link of this quality. */
  public long travel(LinkQuality quality, int from, int to, int round) {
    return quality.perDistance() == 0
        ? 0
        : Delay.rounded(quality.perDistance() * distances.between(from, to, round));
  }
}

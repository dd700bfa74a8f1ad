package org.fenchel.simulator.internal.engine.cluster;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.host.Packing;

/**
 * Which worker holds which actors. Each takes one part, which is a run of consecutive actors.
 *
 * @param firstActors that of each part, and then the end of the last
 * @param places that of the worker of each part
 */
public record WorkerAssignment(Packing packing, int[] firstActors, int[] places) {
  /** Equal parts, in the order of the workers. */
  static WorkerAssignment even(Packing packing, int workers) {
    return new WorkerAssignment(
        packing,
        IntStream.rangeClosed(0, workers)
            .map(part -> (int) (((long) part * packing.actors() + workers - 1) / workers))
            .toArray(),
        IntStream.range(0, workers).toArray());
  }

  private int partOf(int place) {
    return IntStream.range(0, places.length)
        .filter(part -> places[part] == place)
        .findFirst()
        .orElseThrow();
  }

  public int firstActor(int place) {
    return firstActors[partOf(place)];
  }

  public int endActor(int place) {
    return firstActors[partOf(place) + 1];
  }

  public int firstRank(int place) {
    return packing.first(firstActor(place));
  }

  int endRank(int place) {
    return Math.min(packing.agents(), packing.first(endActor(place)));
  }

  public int placeOf(int actor) {
    int found = Arrays.binarySearch(firstActors, actor);
    return places[found >= 0 ? found : -found - 2];
  }
}

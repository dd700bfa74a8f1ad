package org.fenchel.simulator.internal.monitor.state;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fenchel.agents.internal.async.Staleness;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * What async mode adds to a snapshot.
 *
 * @param time nanoseconds since the start
 * @param calm whether the last scheduled fault has passed
 * @param ages those of the values used since the row before
 * @param allAges those of all values used so far
 * @param drift by how much stale values have moved the sum of a primal method's gradient trackers;
 *     empty for other methods
 * @param events wakings and deliveries so far
 * @param links empty unless {@code monitor.links} asks for them
 */
public record AsyncState(
    long time,
    boolean calm,
    Staleness ages,
    Staleness allAges,
    double[] drift,
    long events,
    List<LinkCount> links) {
  /**
   * That of a run on workers.
   *
   * @param fresh those of the workers that reported this row
   * @param all the last of every worker that there has been
   */
  public static AsyncState join(
      long time, boolean calm, List<AsyncState> fresh, List<AsyncState> all) {
    double[] drift = new double[fresh.get(0).drift.length];
    fresh.forEach(each -> Vectors.addScaled(drift, 1, each.drift));
    Map<Long, LinkCount> links = new TreeMap<>();
    all.stream()
        .flatMap(each -> each.links.stream())
        .forEach(
            link ->
                links.merge(
                    (long) link.from() << 32 | link.to(),
                    link,
                    (one, other) ->
                        new LinkCount(
                            one.from(),
                            one.to(),
                            one.messages() + other.messages(),
                            one.lost() + other.lost(),
                            joined(Stream.of(one.ages(), other.ages())))));
    return new AsyncState(
        time,
        calm,
        joined(fresh.stream().map(AsyncState::ages)),
        joined(all.stream().map(AsyncState::allAges)),
        drift,
        all.stream().mapToLong(AsyncState::events).sum(),
        List.copyOf(links.values()));
  }

  private static Staleness joined(Stream<Staleness> parts) {
    return parts.collect(Staleness::new, Staleness::addAll, Staleness::addAll);
  }
}

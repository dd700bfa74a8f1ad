package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;

/**
 * How a worker introduces itself. It repeats that twice a second, which shows that it is alive.
 *
 * @param uid tells it from an earlier process at its address
 * @param roll the version of the {@link Roll} that it has, or 0
 * @param files the names of its files for people, or empty
 * @param names a digest of those names, and {@code data} of the files' bytes too
 */
public record Hello(
    String build, int cores, long uid, int roll, String files, String names, String data) {
  public List<String> lines() {
    return List.of(
        build,
        Integer.toString(cores),
        Long.toString(uid),
        Integer.toString(roll),
        files,
        names,
        data);
  }

  /** Only the first line is the same in every build. */
  static Hello read(List<String> lines) {
    return new Hello(
        lines.get(0),
        Integer.parseInt(lines.get(1)),
        Long.parseLong(lines.get(2)),
        Integer.parseInt(lines.get(3)),
        lines.get(4),
        lines.get(5),
        lines.get(6));
  }

  public String describe(int place, String node) {
    return "worker "
        + (place + 1)
        + " at "
        + Node.endpointOf(node)
        + (files.isEmpty() ? "" : " (" + files + ")");
  }
}

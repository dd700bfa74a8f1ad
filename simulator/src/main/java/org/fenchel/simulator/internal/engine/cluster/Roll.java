package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Who works at each place. It is sent anew whenever a worker is lost or comes back.
 *
 * @param nodes empty where a worker is missing
 */
public record Roll(int version, List<Optional<Entry>> nodes) {
  /** A process. Its serial number tells it from an earlier one at its address. */
  public record Entry(int serial, String node) {}

  List<String> lines() {
    return Stream.concat(
            Stream.of(Integer.toString(version)),
            nodes.stream()
                .map(entry -> entry.map(each -> each.serial + " " + each.node).orElse("-")))
        .toList();
  }

  public static Roll read(List<String> lines) {
    return new Roll(
        Integer.parseInt(lines.get(0)),
        lines.stream()
            .skip(1)
            .map(
                line ->
                    Optional.of(line.split(" "))
                        .filter(words -> words.length == 2)
                        .map(words -> new Entry(Integer.parseInt(words[0]), words[1])))
            .toList());
  }
}

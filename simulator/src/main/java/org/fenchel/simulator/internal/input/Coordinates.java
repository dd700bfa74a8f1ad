package org.fenchel.simulator.internal.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.topology.internal.graph.Points;

/** Collects the places that the attributes of a graph's nodes give. */
final class Coordinates {
  static final Pattern LATITUDE = Pattern.compile("(?i)lat(itude)?([ _(\\[-].*)?");
  static final Pattern LONGITUDE = Pattern.compile("(?i)(lon|lng|long|longitude)([ _(\\[-].*)?");
  private static final List<Pattern> AXES =
      List.of(LONGITUDE, LATITUDE, Pattern.compile("(?i)x"), Pattern.compile("(?i)y"));

  /** By node, its value on each of the axes. */
  private final Map<String, double[]> values = new HashMap<>();

  /** Any other attribute is passed over. */
  void add(String node, String attribute, String value) {
    for (int axis = 0; axis < AXES.size(); axis++) {
      if (AXES.get(axis).matcher(attribute).matches()) {
        values.computeIfAbsent(node, key -> unknown(AXES.size()))[axis] =
            DecimalMark.POINT.parse(value.strip());
      }
    }
  }

  private static double[] unknown(int length) {
    return DoubleStream.generate(() -> Double.NaN).limit(length).toArray();
  }

  /** Latitude and longitude come before x and y, which may be only a drawing's. */
  Optional<Points> points(int agents, ToIntFunction<String> agentOf) {
    return Stream.of(0, 2)
        .filter(
            axis ->
                values.values().stream().anyMatch(own -> !Double.isNaN(own[axis] + own[axis + 1])))
        .findFirst()
        .map(
            axis -> {
              Points points = new Points(unknown(agents), unknown(agents), axis == 0);
              values.forEach(
                  (node, own) -> {
                    points.x()[agentOf.applyAsInt(node)] = own[axis];
                    points.y()[agentOf.applyAsInt(node)] = own[axis + 1];
                  });
              return points;
            });
  }
}

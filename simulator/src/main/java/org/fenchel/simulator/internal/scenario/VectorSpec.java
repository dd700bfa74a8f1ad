package org.fenchel.simulator.internal.scenario;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.fenchel.simulator.internal.diagnostics.Place;
import org.fenchel.simulator.internal.scenario.hocon.Setting;

/**
 * A vector whose length is checked once the data has fixed the dimension. A lone number fills it.
 */
public record VectorSpec(double[] entries, boolean lone, Place place) {
  static VectorSpec read(Setting setting) {
    return read(setting, Setting::number);
  }

  static VectorSpec read(Setting setting, ToDoubleFunction<Setting> entry) {
    return new VectorSpec(
        setting.entries().stream().mapToDouble(entry).toArray(),
        !setting.isList(),
        setting.place());
  }

  static VectorSpec filled(double value, Place place) {
    return new VectorSpec(new double[] {value}, true, place);
  }

  public double[] ofLength(int dimension) {
    if (lone) {
      return DoubleStream.generate(() -> entries[0]).limit(dimension).toArray();
    }
    if (entries.length != dimension) {
      throw place.error(
          "the length is "
              + entries.length
              + ", but x has the dimension "
              + dimension
              + (entries.length == dimension - 1 ? ", counting any intercept" : ""));
    }
    return entries;
  }
}

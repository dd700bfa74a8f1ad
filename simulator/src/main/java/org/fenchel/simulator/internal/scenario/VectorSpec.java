package org.fenchel.simulator.internal.scenario;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.scenario.hocon.Setting;

/**
 * A vector whose length is checked once the data has fixed the dimension. A lone number fills it.
 */
public record VectorSpec(double[] entries, boolean lone, SourceLocation location) {
  static VectorSpec read(Setting setting) {
    return read(setting, Setting::number);
  }

  static VectorSpec read(Setting setting, ToDoubleFunction<Setting> entry) {
    return new VectorSpec(
        setting.entries().stream().mapToDouble(entry).toArray(),
        !setting.isList(),
        setting.location());
  }

  static VectorSpec filled(double value, SourceLocation location) {
    return new VectorSpec(new double[] {value}, true, location);
  }

  public double[] ofLength(int dimension) {
    if (lone) {
      return DoubleStream.generate(() -> entries[0]).limit(dimension).toArray();
    }
    if (entries.length != dimension) {
      throw location.error(
          "the length is "
              + entries.length
              + ", but x has the dimension "
              + dimension
              + (entries.length == dimension - 1 ? ", counting any intercept" : ""));
    }
    return entries;
  }
}

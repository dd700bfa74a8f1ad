package org.fenchel.simulator.internal.scenario;

import java.util.function.Function;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;

/** The keys that describe a random length of time. */
record DelayKeys(Key type, Key mean, Key spread, Key sigma, Key shape) {
  static final DelayKeys WAKE =
      new DelayKeys(Key.WAKE_TYPE, Key.WAKE_MEAN, Key.WAKE_SPREAD, Key.WAKE_SIGMA, Key.WAKE_SHAPE);
  static final DelayKeys LATENCY =
      new DelayKeys(
          Key.LATENCY_TYPE,
          Key.LATENCY_MEAN,
          Key.LATENCY_SPREAD,
          Key.LATENCY_SIGMA,
          Key.LATENCY_SHAPE);

  Delay read(Function<Key, Setting> settings, boolean zeroAllowed) {
    Delay.Type distribution = settings.apply(type).choice(Delay.Type.class);
    double parameter =
        switch (distribution) {
          case CONSTANT, EXPONENTIAL -> 0;
          case UNIFORM -> settings.apply(spread).probability();
          case LOGNORMAL ->
              settings
                  .apply(sigma)
                  .number(value -> value >= 0 && value <= 4, "a number from 0 to 4");
          case PARETO ->
              settings
                  .apply(shape)
                  .number(value -> value > 1, "a number above 1, so that the mean exists");
        };
    return new Delay(distribution, settings.apply(mean).duration(zeroAllowed).toNanos(), parameter);
  }
}

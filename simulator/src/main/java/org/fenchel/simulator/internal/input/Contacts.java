package org.fenchel.simulator.internal.input;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The contacts of a trace, in any order. Times are offsets from the first, since nanoseconds since
 * 1970 do not fit a double.
 */
final class Contacts {
  private final DoubleStream.Builder times = DoubleStream.builder();
  private final IntStream.Builder ends = IntStream.builder();
  private final Ids ids;
  private @Nullable BigDecimal origin;

  Contacts(boolean exactIds) {
    ids = new Ids(exactIds);
  }

  /** A contact that lasts from one time until another, or no time at all. */
  void add(BigDecimal from, BigDecimal until, String sender, String receiver) {
    times.add(offset(from)).add(offset(until));
    ends.add(ids.code(sender)).add(ids.code(receiver));
  }

  double offset(BigDecimal time) {
    origin = origin == null ? time : origin;
    return time.subtract(origin).doubleValue();
  }

  Ids ids() {
    return ids;
  }

  /** The start and the end of each contact. It may be asked for once. */
  double[] times() {
    return times.build().toArray();
  }

  /** The provisional numbers of each contact's ends, likewise. */
  IntStream ends() {
    return ends.build();
  }
}

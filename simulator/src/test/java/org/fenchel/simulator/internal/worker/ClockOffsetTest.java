package org.fenchel.simulator.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClockOffsetTest {
  /** The other clock is this far ahead. */
  private static final long SKEW = 7_000_000_000_000L;

  private final ClockOffset offset = new ClockOffset();

  private void trip(long left, long out, long back, long skew) {
    offset.add(left, left + out + skew, left + out + back);
  }

  @Test
  void aTransitIsRightWhateverTheOtherClockShowsAndAQueueDoesNotSpoilIt() {
    trip(0, 20, 20, SKEW);
    trip(100, 900, 20, SKEW);

    assertThat(offset.transit(5000 + SKEW, 5035)).isEqualTo(35);
  }

  @Test
  void aDriftIsFollowed() {
    trip(0, 10, 10, SKEW);
    IntStream.range(1, 20).forEach(k -> trip(100L * k, 20, 20, SKEW - 500));

    assertThat(offset.transit(5000 + SKEW - 500, 5035)).isEqualTo(35);
  }
}

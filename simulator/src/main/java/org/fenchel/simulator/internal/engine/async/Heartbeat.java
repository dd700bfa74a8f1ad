package org.fenchel.simulator.internal.engine.async;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Shows a watchdog on another thread that the clock moves, and whom it has woken and not heard
 * from.
 */
public final class Heartbeat {
  private final AtomicLong beats = new AtomicLong();
  private final AtomicLong time = new AtomicLong();
  private final AtomicIntegerArray awake;

  public Heartbeat(int agents) {
    awake = new AtomicIntegerArray(agents);
  }

  void beat(long next) {
    time.setOpaque(next);
    beats.setOpaque(beats.getOpaque() + 1);
  }

  void setAwake(int agent, boolean value) {
    awake.setOpaque(agent, value ? 1 : 0);
  }

  public boolean isAwake(int agent) {
    return awake.getOpaque(agent) == 1;
  }

  /** That of the event that is due next. */
  public long time() {
    return time.getOpaque();
  }

  public long beats() {
    return beats.getOpaque();
  }
}

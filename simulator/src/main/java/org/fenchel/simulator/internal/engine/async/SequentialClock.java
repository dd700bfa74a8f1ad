package org.fenchel.simulator.internal.engine.async;

import java.util.Optional;
import org.fenchel.agents.internal.async.AsyncBlock;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.SequentialRun;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Snapshot;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.jspecify.annotations.Nullable;

/** The work of {@link ClockActor} in virtual time, one waking after another. */
public final class SequentialClock implements SequentialRun {
  private final AsyncSpec spec;
  private final ReportSchedule reporting;
  private final AsyncEnvironment environment;
  private final WakeQueue wakeQueue;
  private final AsyncBlock agents;
  private @Nullable Snapshot latest;
  private int nextPeriod;

  public SequentialClock(Experiment experiment, AsyncSpec spec) {
    this.spec = spec;
    reporting = Engine.reportingOf(experiment, false);
    environment =
        new AsyncEnvironment(
            experiment, spec, reporting, news -> latest = ((MonitorActor.Assembled) news).state());
    wakeQueue =
        new WakeQueue(experiment.roster().size(), spec.waking(), experiment.scenario().streams());
    agents =
        new AsyncBlock(
            experiment.method().population(), spec::start, 0, experiment.roster().size());
  }

  @Override
  public Optional<Snapshot> after(int round) {
    while (environment.reported() < round) {
      long periodEnd = spec.periodEnd(nextPeriod);
      long time = Math.min(wakeQueue.next().time(), Math.min(periodEnd, environment.nextChange()));
      if (time > spec.timeLimit()) {
        return Optional.empty();
      } else if (time == environment.nextChange()) {
        environment.applyChange();
      } else if (time < periodEnd) {
        environment
            .call(wakeQueue.advance().agent(), time)
            .ifPresent(call -> environment.absorb(agents.wake(call), time));
      } else {
        if (reporting.reports(nextPeriod)) {
          environment.absorb(agents.observe(nextPeriod), time);
        }
        environment.enter(nextPeriod++);
      }
    }
    return Optional.ofNullable(latest);
  }
}

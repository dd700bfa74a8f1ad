package org.fenchel.simulator.internal.engine.async;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fenchel.agents.internal.async.AsyncBlock;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.engine.SequentialRun;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.jspecify.annotations.Nullable;

/** The work of {@link ClockActor} in virtual time, one waking after another. */
public final class SequentialClock implements SequentialRun {
  private final AsyncSpec spec;
  private final ReportSchedule reporting;
  private final AsyncEnvironment environment;
  private final AsyncBlock agents;
  private @Nullable Snapshot latest;

  public SequentialClock(Experiment experiment) {
    AsyncPlan plan = AsyncPlan.of(experiment);
    spec = plan.spec();
    reporting = plan.reporting();
    int size = plan.roster().size();
    environment =
        new AsyncEnvironment(
            plan,
            Share.all(new Packing(size, size)),
            news -> latest = ((MonitorActor.Assembled) news).state());
    agents = new AsyncBlock(plan.agents(Optional.empty(), 0), 0, size);
  }

  @Override
  public Optional<Snapshot> after(int round, BooleanSupplier stopped) {
    int before = environment.reported();
    while (environment.reported() < round && !stopped.getAsBoolean()) {
      long time = environment.nextTime();
      if (time > spec.timeLimit()) {
        return Optional.ofNullable(latest).filter(state -> state.round() > before);
      }
      environment.advanceTo(time);
      switch (environment.due()) {
        case CHANGE -> environment.applyChange(agents::restart);
        case WAKING ->
            environment.call().ifPresent(call -> environment.absorb(agents.wake(call), time));
        case PERIOD_END -> {
          if (reporting.reports(environment.nextPeriod())
              || time + spec.period() > spec.timeLimit()) {
            environment.absorb(agents.observe(environment.nextPeriod()));
          }
          environment.enterPeriod();
        }
      }
    }
    return Optional.ofNullable(latest);
  }
}

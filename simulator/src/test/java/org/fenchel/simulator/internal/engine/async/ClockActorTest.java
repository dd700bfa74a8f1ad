package org.fenchel.simulator.internal.engine.async;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.setup.Experiment;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ClockActorTest {
  private final ActorTestKit kit = ActorTestKit.create();
  private final TestProbe<MonitorActor.Command> monitor = kit.createTestProbe();

  @AfterEach
  void stop() {
    kit.shutdownTestKit();
  }

  @Test
  void itGoesAsFarAsItIsAllowedAndHaltsAtTheTimeLimit() {
    Experiment experiment =
        Sandbox.create()
            .prepare(
                "problem.agents = 3, execution.mode = async, stop.time = 45ms, faults = [{ type ="
                    + " pause, agents = [1], from = 15ms, until = 25ms }]");
    ActorRef<ClockActor.Command> clock =
        kit.spawn(
            ClockActor.create(
                new ClockActor.Setup(
                    AsyncPlan.of(experiment),
                    Share.all(new Packing(3, 1)),
                    monitor.getRef()::tell,
                    new Heartbeat(3),
                    Optional.empty(),
                    round -> false)));

    clock.tell(new ClockActor.RunUntil(2));
    assertThat(List.of(next(), next(), next()))
        .containsExactly("0 at 0 ms, 0 events", "1 at 10 ms, 0 events", "2 at 20 ms, 1 events");
    monitor.expectNoMessage();

    clock.tell(new ClockActor.RunUntil(100));
    assertThat(List.of(next(), next()))
        .containsExactly("3 at 30 ms, 1 events", "4 at 40 ms, 0 events");
    monitor.expectMessage(new MonitorActor.Halt(StopReason.limit(Key.TIME)));
  }

  private String next() {
    MonitorActor.Assembled whole =
        monitor.expectMessageClass(MonitorActor.Assembled.class, Duration.ofSeconds(30));
    return whole.state().round()
        + " at "
        + whole.state().async().orElseThrow().time() / 1_000_000
        + " ms, "
        + whole.events().size()
        + " events";
  }
}

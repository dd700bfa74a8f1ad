package org.fenchel.topology.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import java.util.ArrayList;
import java.util.List;
import org.fenchel.topology.internal.graph.LinkSet;
import org.junit.jupiter.api.Test;

class SchedulerActorTest {
  @Test
  void announcesEachRoundOnceAndNoFurtherThanAllowed() {
    LinkSet first = LinkSet.builder(3, false).add(0, 1).build();
    LinkSet second = LinkSet.builder(3, false).add(1, 2).build();
    List<SchedulerActor.Batch> batches = new ArrayList<>();
    BehaviorTestKit<SchedulerActor.Command> scheduler =
        BehaviorTestKit.create(
            SchedulerActor.create(
                new Neighbourhoods(Periodic.trace(List.of(first, second))), 0, 3, batches::add));

    scheduler.run(new SchedulerActor.RunUntil(4));
    scheduler.run(new SchedulerActor.RunUntil(4));
    scheduler.run(new SchedulerActor.RunUntil(5));

    assertThat(batches).extracting(SchedulerActor.Batch::firstRound).containsExactly(0, 3, 4);
    assertThat(
            batches.stream()
                .flatMap(batch -> batch.rounds().stream())
                .map(links -> links.receiver(1, 0)))
        .containsExactly(0, 2, 0, 2, 0);
  }
}

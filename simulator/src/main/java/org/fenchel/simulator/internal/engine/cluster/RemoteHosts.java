package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.rounds.Observer;
import org.fenchel.simulator.internal.engine.rounds.Hosts;
import org.fenchel.simulator.internal.engine.rounds.Lineup;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.setup.Method;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** The agent actors on workers, each of which takes a run of consecutive seats. */
public final class RemoteHosts implements Hosts {
  /**
   * About how many operations a round the agents in one letter may take, which also bounds their
   * data.
   */
  private static final double WORK_PER_LETTER = 1e5;

  private final Lineup lineup;
  private final Crew crew;
  private final Division division;
  private final int run;
  private final Map<Integer, Letter.Pulse> pulses = new ConcurrentHashMap<>();

  public RemoteHosts(Lineup lineup, Crew crew) {
    this.lineup = lineup;
    this.crew = crew;
    division = new Division(lineup.packing(), crew.size());
    run = crew.nextRun();
  }

  @Override
  public BiConsumer<SchedulerActor.Batch, int[]> start(
      ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    crew.listen(
        letter -> receive(letter, new Forwarder(monitor)),
        loss -> monitor.tell(new MonitorActor.Halt(new Ending(Status.FAILED, loss))));
    Method method = lineup.experiment().method();
    Problem problem = lineup.experiment().problem();
    int perLetter = (int) Math.max(1, WORK_PER_LETTER / (20 + problem.work() / problem.agents()));
    for (int worker = 1; worker <= crew.size(); worker++) {
      int end = division.firstSeat(worker + 1);
      for (int seat = division.firstSeat(worker); seat < end; seat += perLetter) {
        IntStream seats = IntStream.range(seat, Math.min(end, seat + perLetter));
        crew.send(worker, () -> new Letter.Enrol(seats.mapToObj(this::recruit).toList()));
      }
      crew.send(
          worker,
          () ->
              new Letter.Begin(
                  run,
                  NamedRecipe.of(method.recipe()),
                  method.population().layout(),
                  division,
                  lineup.roundsDone(),
                  lineup.period()));
    }
    return this::announce;
  }

  private Letter.Recruit recruit(int seat) {
    int agent = lineup.seating().agentAt(seat);
    LocalPart part = lineup.experiment().problem().part(agent);
    return new Letter.Recruit(
        agent,
        part instanceof LocalObjective objective ? objective.detached() : part,
        lineup.experiment().method().start().apply(agent),
        lineup.saved(seat));
  }

  private void announce(SchedulerActor.Batch batch, int[] reported) {
    int unknown =
        lineup.period() == 0
            ? batch.rounds().size()
            : Math.max(0, lineup.roundsDone() + lineup.period() - batch.firstRound());
    IntStream.rangeClosed(1, crew.size())
        .forEach(
            worker ->
                crew.send(
                    worker,
                    () ->
                        new Letter.Links(
                            run,
                            batch.firstRound(),
                            reported,
                            batch.rounds().stream()
                                .limit(unknown)
                                .map(
                                    links ->
                                        links.slice(
                                            division.firstSeat(worker),
                                            division.firstSeat(worker + 1)))
                                .toList())));
  }

  private void receive(Letter letter, Observer observer) {
    if (letter instanceof Letter.Report report && report.run() == run) {
      observer.report(report.samples());
    } else if (letter instanceof Letter.Failure failure && failure.run() == run) {
      observer.fail(
          new AgentFailure(
              failure.agent(), failure.round(), new ClusterException(failure.cause())));
    } else if (letter instanceof Letter.Pulse pulse && pulse.run() == run) {
      pulses.put(pulse.worker(), pulse);
    }
  }

  @Override
  public long pulse() {
    return pulses.values().stream().mapToLong(Letter.Pulse::beats).sum();
  }

  @Override
  public String describeStall() {
    return pulses.values().stream()
        .min(Comparator.comparingInt(Letter.Pulse::roundsDone))
        .map(
            slowest ->
                crew.describe(slowest.worker())
                    + " has not finished round "
                    + (slowest.roundsDone() + 1))
        .orElse("the workers have not started their agents");
  }

  @Override
  public void close() {
    crew.listen(letter -> {}, loss -> {});
    IntStream.rangeClosed(1, crew.size()).forEach(worker -> crew.send(worker, Letter.End::new));
  }
}

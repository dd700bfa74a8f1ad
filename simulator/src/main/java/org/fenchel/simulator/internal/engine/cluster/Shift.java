package org.fenchel.simulator.internal.engine.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.rounds.AgentActor;
import org.fenchel.agents.internal.rounds.Board;
import org.fenchel.agents.internal.rounds.Cast;
import org.fenchel.agents.internal.rounds.Observer;
import org.fenchel.agents.internal.rounds.Troupe;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.Plugins;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** A worker's part of one run: its agent actors, and their links. */
final class Shift implements Observer {
  private final Letter.Begin terms;
  private final Switchboard switchboard;
  private final Board board;
  private final Troupe troupe;
  private final Map<Integer, Adjacency> keptLinks = new HashMap<>();

  Shift(
      ActorContext<?> context,
      Letter.Begin terms,
      List<Letter.Recruit> recruits,
      Switchboard switchboard,
      Plugins plugins) {
    this.terms = terms;
    this.switchboard = switchboard;
    Division division = terms.division();
    board =
        new Board(
            division.firstActor(switchboard.own()), division.firstActor(switchboard.own() + 1));
    int first = division.firstSeat(switchboard.own());
    int[] agents = recruits.stream().mapToInt(Letter.Recruit::agent).toArray();
    AtomicReferenceArray<Letter.Recruit> unstarted =
        new AtomicReferenceArray<>(recruits.toArray(Letter.Recruit[]::new));
    Cast cast =
        new Cast(
            terms.layout(),
            seat -> agents[seat - first],
            seat -> {
              Letter.Recruit recruit = unstarted.getAndSet(seat - first, null);
              return terms
                  .recipe()
                  .resolve(plugins)
                  .start(recruit.agent(), recruit.part(), recruit.start())
                  .restored(recruit.saved());
            },
            terms.roundsDone());
    troupe =
        new Troupe(
            context,
            DispatcherSelector.fromConfig("agents-dispatcher"),
            new AgentActor.Setting(cast, division.packing(), this, board),
            (actor, mail) ->
                switchboard.send(
                    division.workerOf(actor), () -> new Letter.Mail(terms.run(), actor, mail)));
  }

  void read(Letter letter) {
    if (letter instanceof Letter.Mail mail && mail.run() == terms.run()) {
      troupe.tell(mail.actor(), mail.content());
    } else if (letter instanceof Letter.Links links && links.run() == terms.run()) {
      Iterator<Adjacency.Slice> unknown = links.unknown().iterator();
      List<Adjacency> rounds = new ArrayList<>();
      for (int round = links.firstRound();
          round < links.reported()[links.reported().length - 1];
          round++) {
        rounds.add(
            terms.period() == 0
                ? new Adjacency(unknown.next())
                : keptLinks.computeIfAbsent(
                    round % terms.period(), key -> new Adjacency(unknown.next())));
      }
      troupe.announce(new SchedulerActor.Batch(links.firstRound(), rounds), links.reported());
    }
  }

  void sendPulse() {
    switchboard.send(
        0, () -> new Letter.Pulse(terms.run(), switchboard.own(), board.pulse(), board.slowest()));
  }

  @Override
  public void report(Samples samples) {
    switchboard.send(0, () -> new Letter.Report(terms.run(), samples));
  }

  @Override
  public void fail(AgentFailure failure) {
    switchboard.send(
        0,
        () ->
            new Letter.Failure(
                terms.run(),
                failure.agent(),
                failure.round(),
                Words.cause(requireNonNull(failure.getCause()))));
  }

  void end(ActorContext<?> context) {
    board.close();
    troupe.stop(context);
  }
}

package org.fenchel.simulator.internal.engine.rounds;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.BiConsumer;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.rounds.Observer;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** Where the agent actors of a run in rounds live: in this process, or on workers. */
public interface Hosts {
  /** Starts the agents. The result tells them the coming rounds, and which to report. */
  BiConsumer<SchedulerActor.Batch, int[]> start(
      ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor);

  long heartbeat();

  String describeStall();

  void close();

  /** Passes the agents' news on to the monitor. */
  record Forwarder(ActorRef<MonitorActor.Command> monitor) implements Observer {
    @Override
    public void report(Samples samples) {
      monitor.tell(new MonitorActor.Report(samples));
    }

    @Override
    public void fail(AgentFailure failure) {
      monitor.tell(new MonitorActor.Failed(failure));
    }
  }
}

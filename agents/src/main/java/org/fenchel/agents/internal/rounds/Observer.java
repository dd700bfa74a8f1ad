package org.fenchel.agents.internal.rounds;

import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Samples;

/** Where agent actors send their news. Both methods may be called from any thread. */
public interface Observer {
  /** One actor's samples of one batch. */
  void report(Samples samples);

  void fail(AgentFailure failure);
}

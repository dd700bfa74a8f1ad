package org.fenchel.agents.internal.rounds;

import java.util.List;
import org.fenchel.agents.internal.host.AgentFailure;

/** Where agent actors send their news. Both methods may be called from any thread. */
public interface Observer {
  /** One actor's samples of one batch. */
  void report(List<Sample> samples);

  void fail(AgentFailure failure);
}

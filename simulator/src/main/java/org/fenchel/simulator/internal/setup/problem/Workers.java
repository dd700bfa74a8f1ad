package org.fenchel.simulator.internal.setup.problem;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** The workers of a run, as set-up sees them. */
public interface Workers {
  /** For a run in one process. */
  Workers NONE =
      new Workers() {
        @Override
        public int size() {
          return 0;
        }

        @Override
        public <T> List<T> ask(Function<Worker, T> question) {
          return List.of();
        }
      };

  /** One worker's process. A call throws {@link WorkerLost} once that is gone. */
  interface Worker {
    /** From 0. One that comes back has its old place. */
    int place();

    String name();

    Site site();

    HeldRows rows();

    /** Stands for the rows that it holds now. */
    AtomicReference<Object> holding();
  }

  int size();

  /** Asks all at once, and gives the answers by place. It first waits for them to join. */
  <T> List<T> ask(Function<Worker, T> question);
}

package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.text.Words;

/**
 * Runs from round 0 beside a folder's earlier results, and replaces those only once it has got as
 * far.
 */
record Replay(RunFolder target, int reached) {
  Outcome run(Function<RunFolder, Outcome> runner) throws IOException {
    RunFolder scratch =
        RunFolder.claim(target.file("replay.partial"), true, RunFolder.FILES, List.of());
    Outcome outcome = runner.apply(scratch);
    boolean farEnough =
        outcome.rounds() >= reached && Files.exists(scratch.file(RunFolder.SUMMARY));
    if (farEnough) {
      // The summary marks a run as ended, so it goes first and comes last.
      Files.deleteIfExists(target.file(RunFolder.SUMMARY));
      for (String name :
          RunFolder.FILES.stream()
              .sorted(Comparator.comparing(RunFolder.SUMMARY::equals))
              .toList()) {
        if (Files.exists(scratch.file(name))) {
          Files.move(scratch.file(name), target.file(name), StandardCopyOption.ATOMIC_MOVE);
        }
      }
    }
    Files.delete(RunFolder.claim(scratch.path(), true, RunFolder.FILES, List.of()).path());
    Ending ending = outcome.ending();
    return farEnough
        ? outcome
        : new Outcome(
            new Ending(
                ending.status(),
                ending.reason() + "; the folder keeps its earlier " + Words.count(reached, "round"),
                ending.cause()),
            outcome.last());
  }
}

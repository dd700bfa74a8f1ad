package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.tuning.StepSearch;
import org.fenchel.simulator.internal.tuning.Tuning;

/**
 * Settles each {@code tuned} step: once for each variant and point, on its first seed, also if
 * another shard runs that.
 */
record StudyTuner(
    Study study, RunFolder folder, StudyRunner.Listener listener, BooleanSupplier interrupted) {
  /** Returns whether any step was settled. */
  boolean run(int threads) throws IOException {
    Set<PlannedRun> own = Set.copyOf(study.own());
    List<List<PlannedRun>> groups =
        study.plans().stream()
            .filter(PlannedRun::awaitsTuning)
            .collect(
                Collectors.groupingBy(PlannedRun::label, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(group -> group.stream().anyMatch(own::contains))
            .toList();
    if (groups.isEmpty()) {
      return false;
    }
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      List<ForkJoinTask<Optional<Tuning>>> searches =
          groups.stream().map(group -> pool.submit(() -> search(group.get(0)))).toList();
      for (int k = 0; k < groups.size(); k++) {
        Optional<Tuning> found = searches.get(k).join();
        if (found.isPresent()) {
          settle(groups.get(k), own, found.get());
        }
      }
      return true;
    } finally {
      pool.shutdownNow();
    }
  }

  private Optional<Tuning> search(PlannedRun plan) {
    return interrupted.getAsBoolean()
        ? Optional.empty()
        : StepSearch.run(plan.experiment(), interrupted);
  }

  private void settle(List<PlannedRun> group, Set<PlannedRun> own, Tuning tuning)
      throws IOException {
    listener.tuned(group.get(0), tuning);
    for (PlannedRun plan : group) {
      if (own.contains(plan)) {
        RunFolder target = study.folderOf(plan, folder);
        Files.createDirectories(target.path());
        target.write(RunFolder.TUNING, tuning::writeTo);
      }
      plan.settleStep(tuning.step());
    }
  }
}

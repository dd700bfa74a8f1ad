package org.fenchel.simulator.internal.setup.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.data.DataFile;
import org.fenchel.simulator.internal.input.data.Dataset;
import org.fenchel.simulator.internal.input.data.Encoding;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/**
 * A user's rows. They are split before anything is learnt from them.
 *
 * @param training already encoded, unlike {@code test}
 */
record FileRows(Dataset training, Encoding encoding, Optional<Dataset> test) {
  static FileRows read(
      Scenario scenario, DataSpec.FromFile spec, Target target, Diagnostics diagnostics) {
    Dataset all = spec.file().read(target, scenario.topology().exactIds(), diagnostics);
    int[] held =
        spec.testShare() == 0
            ? new int[0]
            : TestRows.draw(
                all.rows(), target, spec.testShare(), scenario.streams().of("test rows"));
    if (spec.testShare() > 0) {
      reportSplit(scenario, all.rows().count() - held.length, held.length, diagnostics);
    }
    Dataset training =
        held.length == 0
            ? all
            : all.select(
                IntStream.range(0, all.rows().count())
                    .filter(row -> Arrays.binarySearch(held, row) < 0)
                    .toArray());
    Encoding encoding = Encoding.of(training, spec.file());
    Optional<Dataset> test =
        held.length > 0
            ? Optional.of(all.select(held))
            : testFile(scenario, spec, target, encoding, training.rows().count(), diagnostics);
    test.filter(any -> held.length > 0)
        .ifPresent(rows -> encoding.warnOfUnseen(rows, spec.file().path(), diagnostics));
    return new FileRows(
        new Dataset(
            encoding.apply(training), training.owners(), training.arrivals(), encoding.schema()),
        encoding,
        test);
  }

  static Optional<Dataset> testFile(
      Scenario scenario,
      DataSpec.FromFile spec,
      Target target,
      Encoding encoding,
      int training,
      Diagnostics diagnostics) {
    return spec.testFile()
        .map(
            file -> {
              Dataset test = DataFile.readLike(encoding, file, Optional.of(target), diagnostics);
              reportSplit(scenario, training, test.rows().count(), diagnostics);
              encoding.warnOfUnseen(test, file, diagnostics);
              return test;
            });
  }

  static void reportSplit(Scenario scenario, int training, int test, Diagnostics diagnostics) {
    if (test == 0) {
      throw scenario
          .location(Key.TEST_SHARE)
          .error("of " + Words.count(training, "row") + ", that leaves none to test on");
    }
    diagnostics.note(
        "training on " + Words.count(training, "row") + ", and testing on " + Words.whole(test));
  }
}

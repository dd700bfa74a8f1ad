package org.fenchel.simulator.internal.setup.problem;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Ids;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.input.data.Agreement;
import org.fenchel.simulator.internal.input.data.DataFile;
import org.fenchel.simulator.internal.input.data.Encoding;
import org.fenchel.simulator.internal.input.data.Schema;
import org.fenchel.simulator.internal.input.data.SiteFile;
import org.fenchel.simulator.internal.input.text.FileSet;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/**
 * What the coordinator has learnt of the sites' files, and agreed with them.
 *
 * @param files each worker's, in order of name
 * @param trainingRows at all sites together, like {@code testRows}
 */
record SiteSurvey(
    WorkerRows rows,
    List<List<SiteFile.Listing>> files,
    Roster roster,
    Encoding encoding,
    int trainingRows,
    int testRows) {
  /** A file, as the k-th of a worker. */
  private record Located(SiteFile.Listing file, int place, int k) {}

  static SiteSurvey take(
      Scenario scenario,
      DataSpec.FromFile spec,
      Target target,
      Workers workers,
      Diagnostics diagnostics) {
    WorkerRows rows = new WorkerRows(workers);
    List<String> sites = workers.ask(Workers.Worker::name);
    diagnostics.stage("reading the workers' files");
    SiteFile.Keys keys = SiteFile.Keys.of(spec.file(), target, scenario.topology().exactIds());
    List<List<SiteFile.Listing>> files = rows.step(worker -> worker.site().open(keys));
    if (files.contains(List.<SiteFile.Listing>of())) {
      throw scenario
          .location(Key.ON_WORKERS)
          .error(
              sites.get(files.indexOf(List.<SiteFile.Listing>of()))
                  + " has no files; start it with --data");
    }
    List<Located> all =
        IntStream.range(0, files.size())
            .boxed()
            .flatMap(
                place ->
                    IntStream.range(0, files.get(place).size())
                        .mapToObj(k -> new Located(files.get(place).get(k), place, k)))
            .sorted(Comparator.comparing(each -> each.file.name()))
            .toList();
    all.forEach(each -> rows.files().put(each.file.name(), each.file.digest()));
    Roster roster = roster(all, sites, spec.file().path(), keys.exactIds(), diagnostics);
    requireSameColumns(all, sites, rows);
    Agreement agreed = agree(spec.file(), keys, all, sites, rows, diagnostics);
    int total = agreed.rows();

    rows.tell(worker -> worker.site().adopt(agreed));
    int training =
        total - (spec.testShare() == 0 ? 0 : holdOut(scenario, spec.testShare(), all, rows));
    if (spec.testShare() > 0) {
      FileRows.reportSplit(scenario, training, total - training, diagnostics);
    }
    return new SiteSurvey(
        rows,
        files,
        roster,
        Encoding.of(
            agreed.schema(),
            training,
            () -> rows.sum(worker -> worker.site().totals()),
            spec.file()),
        training,
        total - training);
  }

  private static Agreement agree(
      DataFile file,
      SiteFile.Keys keys,
      List<Located> all,
      List<String> sites,
      WorkerRows rows,
      Diagnostics diagnostics) {
    Located lead = all.get(0);
    Schema first =
        rows.ask(
                worker ->
                    Optional.of(lead.file.name())
                        .filter(any -> worker.place() == lead.place)
                        .map(worker.site()::columns))
            .get(lead.place)
            .orElseThrow();
    List<SiteFile.Counts> each = rows.step(worker -> worker.site().align(first));
    Agreement.requireCategories(first, each, sites::get);
    SiteFile.Counts counts = each.stream().reduce(SiteFile.Counts::plus).orElseThrow();
    List<SiteFile.Names> names = rows.step(worker -> worker.site().names(counts.categorical()));
    // The first file's spelling of a label counts, whichever worker joined first.
    Agreement agreed =
        Agreement.of(
            file,
            keys,
            first,
            counts,
            SiteFile.Names.join(
                all.stream().map(Located::place).distinct().map(names::get).toList()),
            diagnostics);
    diagnostics.note(
        file.path()
            + ": "
            + Words.count(all.size(), "file")
            + " at "
            + Words.count(sites.size(), "site")
            + ", "
            + Words.count(counts.rows(), "row")
            + ", "
            + Words.count(agreed.schema().sources().size(), "feature"));
    return agreed;
  }

  private static Roster roster(
      List<Located> all,
      List<String> sites,
      Path whole,
      boolean exactIds,
      Diagnostics diagnostics) {
    Ids ids = new Ids(exactIds);
    for (int k = 0; k < all.size(); k++) {
      int code = ids.code(agentOf(all.get(k).file));
      if (code < k) {
        throw new BadInput(
            "two files stand for the agent "
                + Words.quote(ids.name(code))
                + ", at "
                + sites.get(all.get(code).place)
                + " and at "
                + sites.get(all.get(k).place)
                + "; rename one");
      }
    }
    return ids.sort(new TextFile(whole, ""), diagnostics).roster();
  }

  static String agentOf(SiteFile.Listing file) {
    return FileSet.stem(Path.of(file.name()));
  }

  /** The columns that most files have count as the right ones. */
  private static void requireSameColumns(List<Located> all, List<String> sites, WorkerRows rows) {
    Map<String, Long> counts =
        all.stream()
            .collect(Collectors.groupingBy(each -> each.file.columns(), Collectors.counting()));
    Located usual =
        Collections.max(
            all, Comparator.comparing(each -> requireNonNull(counts.get(each.file.columns()))));
    Optional<Located> odd =
        all.stream().filter(each -> !each.file.columns().equals(usual.file.columns())).findFirst();
    if (odd.isPresent()) {
      rows.tell(worker -> worker.site().showColumns());
      throw new BadInput(
          sites.get(odd.get().place)
              + " has other columns in "
              + Words.brief(odd.get().file.name())
              + " than "
              + Words.brief(usual.file.name())
              + " has. Each site's own output lists its columns.");
    }
  }

  /** Draws the test rows that one table of all files would give, and returns how many they are. */
  private static int holdOut(Scenario scenario, double share, List<Located> all, WorkerRows rows) {
    List<int[][]> before = rows.ask(worker -> worker.site().classCounts());
    int[] totals = new int[before.get(0)[0].length];
    for (Located each : all) {
      int[] own = before.get(each.place)[each.k];
      before.get(each.place)[each.k] = totals.clone();
      Arrays.setAll(totals, c -> totals[c] + own[c]);
    }
    return rows
        .step(
            worker ->
                worker.site().holdOut(share, scenario.seed(), totals, before.get(worker.place())))
        .stream()
        .mapToInt(count -> count)
        .sum();
  }
}

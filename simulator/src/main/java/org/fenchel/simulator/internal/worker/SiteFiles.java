package org.fenchel.simulator.internal.worker;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Digests;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.data.Agreement;
import org.fenchel.simulator.internal.input.data.Dataset;
import org.fenchel.simulator.internal.input.data.Encoding;
import org.fenchel.simulator.internal.input.data.Schema;
import org.fenchel.simulator.internal.input.data.SiteFile;
import org.fenchel.simulator.internal.input.text.FileSet;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.setup.problem.Model;
import org.fenchel.simulator.internal.setup.problem.Site;
import org.fenchel.simulator.internal.setup.problem.Standardization;
import org.fenchel.simulator.internal.setup.problem.TestRows;
import org.fenchel.topology.internal.random.Streams;

/** The files on a worker's command line. It reads no others. */
final class SiteFiles implements Site {
  /** Past this many files, a note on each would bury the rest of the output. */
  private static final int MOST_NOTES = 20;

  private final List<Path> paths;
  private final Digests digests = new Digests();
  private final RowStore store;
  private final Consumer<String> say;
  private final Set<String> said = new HashSet<>();
  private Diagnostics diagnostics = new Diagnostics();
  private Target target = Target.NUMBER;
  private List<SiteFile> files = List.of();
  private List<Dataset> training = List.of();
  private List<Dataset> held = List.of();
  private List<TestRows> tests = List.of();

  /** Each of the {@code given} is a file, a folder or a pattern. From now on, none may change. */
  SiteFiles(List<Path> given, RowStore store, Consumer<String> say) {
    this.store = store;
    this.say = say;
    paths =
        given.stream()
            .flatMap(path -> FileSet.of(path).files().stream())
            .distinct()
            .sorted(Comparator.comparing(Path::getFileName))
            .toList();
    for (Path path : paths) {
      if (!Files.isRegularFile(path)) {
        throw new BadInput(
            "--data "
                + path
                + (Files.exists(path)
                    ? ": this is a pipe, which cannot be read again; save its content as a file"
                    : ": there is no such file"));
      }
      TextFile.read(path, Limits.FILE_BYTES, new Diagnostics(digests));
    }
  }

  /** The digest of each file, by its name. */
  SortedMap<String, String> digests() {
    SortedMap<String, String> byName = new TreeMap<>();
    paths.forEach(path -> byName.put(String.valueOf(path.getFileName()), digests.recorded(path)));
    return byName;
  }

  private void tell(Stream<String> lines) {
    lines.limit(MOST_NOTES).filter(said::add).forEach(say);
  }

  @Override
  public List<SiteFile.Listing> open(SiteFile.Keys keys) {
    diagnostics = new Diagnostics(digests);
    target = keys.target();
    held = List.of();
    files = paths.stream().map(path -> new SiteFile(path, keys, diagnostics)).toList();
    return files.stream().map(SiteFile::listing).toList();
  }

  @Override
  public void showColumns() {
    say.accept("the sites' columns differ. Here:");
    tell(files.stream().map(SiteFile::describeColumns));
  }

  @Override
  public Schema columns(String name) {
    return files.stream()
        .filter(file -> file.listing().name().equals(name))
        .findFirst()
        .orElseThrow()
        .columns();
  }

  @Override
  public SiteFile.Counts align(Schema first) {
    SiteFile.Counts counts =
        files.stream().map(file -> file.align(first)).reduce(SiteFile.Counts::plus).orElseThrow();
    tell(diagnostics.notes().stream());
    tell(diagnostics.warnings().stream().map(warning -> "warning: " + warning));
    return counts;
  }

  @Override
  public SiteFile.Names names(Set<Integer> categorical) {
    return SiteFile.Names.join(files.stream().map(file -> file.names(categorical)).toList());
  }

  @Override
  public void adopt(Agreement agreement) {
    training =
        files.stream().map(file -> file.rows(agreement.schema(), agreement.dense())).toList();
    files = List.of();
    tell(
        IntStream.range(0, paths.size())
            .filter(k -> training.get(k).rows().count() <= agreement.schema().sources().size())
            .mapToObj(
                k ->
                    "warning: "
                        + paths.get(k).getFileName()
                        + " has no more rows than features, so the numbers that leave this site"
                        + " tell nearly all about them"));
  }

  private int classOf(Rows rows, int row) {
    return target.isClass() ? Target.place(rows.target(row)) : 0;
  }

  @Override
  public int[][] classCounts() {
    int[][] counts =
        new int[training.size()][Math.max(1, training.get(0).schema().classes().size())];
    for (int file = 0; file < counts.length; file++) {
      Rows rows = training.get(file).rows();
      for (int row = 0; row < rows.count(); row++) {
        counts[file][classOf(rows, row)]++;
      }
    }
    return counts;
  }

  @Override
  public int holdOut(double share, long seed, int[] totals, int[][] before) {
    UniformRandomProvider random = new Streams(seed).of("test rows");
    List<BitSet> drawn =
        IntStream.of(totals)
            .mapToObj(
                members ->
                    members == 0
                        ? new BitSet()
                        : TestRows.draw(members, share, random)
                            .collect(BitSet::new, BitSet::set, BitSet::or))
            .toList();
    List<Dataset> all = training;
    training = new ArrayList<>();
    held = new ArrayList<>();
    for (int file = 0; file < all.size(); file++) {
      Rows rows = all.get(file).rows();
      int[] next = before[file].clone();
      BitSet chosen = new BitSet();
      IntStream.range(0, rows.count())
          .forEach(
              row ->
                  chosen.set(row, drawn.get(classOf(rows, row)).get(next[classOf(rows, row)]++)));
      held.add(all.get(file).select(chosen.stream().toArray()));
      chosen.flip(0, rows.count());
      training.add(all.get(file).select(chosen.stream().toArray()));
    }
    return held.stream().mapToInt(data -> data.rows().count()).sum();
  }

  private static <T> double[][] summed(List<T> files, Function<T, double[]> terms) {
    return ExactSums.of(files.stream().map(file -> new double[][] {terms.apply(file)}).toList())
        .layers();
  }

  @Override
  public double[][] totals() {
    return summed(training, data -> Encoding.totals(data.rows()));
  }

  @Override
  public double[][] moments(Encoding encoding, double[] centres, double[] scales) {
    return summed(training, data -> Standardization.moments(encoding.apply(data), centres, scales));
  }

  @Override
  public void deal(Model model, LossType loss, int[] agents) {
    SortedMap<Integer, Loss> losses = new TreeMap<>();
    for (int k = 0; k < agents.length; k++) {
      Dataset data = k < training.size() ? training.get(k) : training.get(0).select(new int[0]);
      losses.put(agents[k], loss.of(agents[k], model.rowsOf(data)));
    }
    store.hold(losses);
    tests = held.stream().map(data -> new TestRows(model.rowsOf(data), loss)).toList();
    training = List.of();
  }

  @Override
  public double[][] test(int which, List<double[]> models) {
    return summed(tests, rows -> rows.totals(which, models));
  }
}

package org.fenchel.simulator.internal.input.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.KernelChoice;
import org.fenchel.agents.internal.problem.Target;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.input.text.FileSet;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * A data file, or a set with a file for each agent, and how to read it.
 *
 * @param format empty to go by the content
 * @param positive the label that means +1
 */
public record DataFile(
    Path path,
    Optional<DataFormat> format,
    TableHints hints,
    Columns columns,
    Optional<String> positive,
    Missing missing,
    boolean dropFirst) {
  private static final int LARGE = 1 << 22;

  /**
   * What the scenario says about the columns.
   *
   * @param ignore empty if the key is unset, which leaves a column of row numbers in doubt
   * @param owner the column that says which agent holds each row
   * @param arrival the column with the round from which each row counts
   * @param anyCategorical whether every feature that holds text is categorical
   */
  public record Columns(
      Optional<ColumnRef> label,
      Optional<List<ColumnRef>> ignore,
      Optional<ColumnRef> owner,
      Optional<ColumnRef> arrival,
      List<ColumnRef> categorical,
      boolean anyCategorical) {}

  /** What happens to a row that lacks a value. */
  public enum Missing {
    REFUSE,
    DROP,
    /** It is read as NaN, or as a category of its own, for an {@link Encoding} to fill. */
    MEAN
  }

  /**
   * Reads another file with the columns and the classes of the training rows.
   *
   * @param target empty if the labels are not needed, and then no row is dropped
   */
  public static Dataset readLike(
      Encoding training, Path path, Optional<Target> target, Diagnostics diagnostics) {
    Schema schema = training.schema();
    DataFile file =
        new DataFile(
            path,
            Optional.of(LibsvmReader.FORMAT).filter(any -> schema.libsvm()),
            new TableHints("problem.data", Optional.empty(), training.decimal()),
            new Columns(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                false),
            Optional.empty(),
            target.isEmpty() && training.missing() == Missing.DROP
                ? Missing.MEAN
                : training.missing(),
            false);
    return file.read(target, Optional.of(schema), Optional.empty(), true, diagnostics);
  }

  /** Whether the input says which agent holds each row. */
  public boolean namesOwners() {
    return columns.owner().isPresent() || FileSet.isSet(path);
  }

  public Dataset read(Target target, boolean exactIds, Diagnostics diagnostics) {
    return read(Optional.of(target), Optional.empty(), Optional.empty(), exactIds, diagnostics);
  }

  Dataset read(
      Optional<Target> target,
      Optional<Schema> like,
      Optional<Map<Integer, TextCount>> survey,
      boolean exactIds,
      Diagnostics diagnostics) {
    FileSet set = FileSet.of(path);
    if (set.files().stream().mapToLong(file -> file.toFile().length()).sum() > LARGE) {
      KernelChoice.expectMuchWork();
    }
    List<TextFile> files = new ArrayList<>();
    long characters = 0;
    for (Path member : set.files()) {
      files.add(TextFile.read(member, Limits.FILE_BYTES, diagnostics));
      characters += files.get(files.size() - 1).text().length();
      if (characters > Limits.FILE_BYTES) {
        throw new BadInput(
            path + " is larger than the limit of " + Words.whole(Limits.FILE_BYTES >> 20) + " MiB");
      }
      Limits.requireHeap((double) TextFile.HEAP_PER_BYTE * characters, "reading " + path);
    }
    TextFile whole = FileSet.isSet(path) ? new TextFile(path, "") : files.get(0);
    if (FileSet.isSet(path)) {
      diagnostics.digests().recordSet(path, set.files());
    }
    if (!set.skipped().isEmpty()) {
      diagnostics.note(whole.name() + ": skipped " + Words.list(set.skipped()));
    }
    DataSource input =
        new DataSource(
            this,
            whole,
            files,
            new Labels(whole, target, positive, like, survey.isPresent()),
            new RowOwners(this, files, exactIds),
            exactIds,
            like,
            IntStream.builder(),
            survey,
            diagnostics);
    return format.orElseGet(() -> DataFormat.of(files)).reader().apply(input);
  }
}

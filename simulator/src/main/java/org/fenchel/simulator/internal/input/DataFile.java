package org.fenchel.simulator.internal.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fenchel.agents.internal.linalg.KernelChoice;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * A data file and how to read it.
 *
 * @param positive the label that means +1
 * @param owner the column that says which agent holds each row
 */
public record DataFile(
    Path path,
    TableHints hints,
    Optional<ColumnRef> label,
    Optional<String> positive,
    List<ColumnRef> ignore,
    Optional<ColumnRef> owner,
    boolean dropMissing) {
  private static final int LARGE = 1 << 22;

  /**
   * Reads a table or a LIBSVM file, told apart by content. With {@code classes}, labels become ±1.
   */
  public Dataset read(boolean classes, boolean exactIds, Diagnostics diagnostics) {
    if (path.toFile().length() > LARGE) {
      KernelChoice.expectMuchWork();
    }
    TextFile file = TextFile.read(path, Limits.FILE_BYTES, diagnostics);
    Labels labels = new Labels(file, classes, positive);
    return LibsvmReader.recognizes(file)
        ? new LibsvmReader(this, file, labels, exactIds).read(diagnostics)
        : new DataTableReader(this, file, labels, diagnostics).read(exactIds);
  }
}

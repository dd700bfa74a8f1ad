package org.fenchel.simulator.internal.input.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * What a reader of data is given.
 *
 * @param whole the file, or else the set, as messages name it
 * @param like that of the training rows, if these are others
 * @param survey present for one file among those of several sites, and then takes the counts of
 *     each column
 */
record DataSource(
    DataFile keys,
    TextFile whole,
    List<TextFile> files,
    Labels labels,
    RowOwners owners,
    boolean exactIds,
    Optional<Schema> like,
    IntStream.Builder arrivals,
    Optional<Map<Integer, TextCount>> survey,
    Diagnostics diagnostics) {
  /** The line that says how the input was read. */
  void describe(String reading) {
    diagnostics.note(
        whole.name() + ": " + (files.size() > 1 ? files.size() + " files, " : "") + reading);
  }

  Dataset dataset(
      Rows rows, boolean libsvm, List<String> header, int label, List<Schema.Source> sources) {
    return new Dataset(
        rows,
        owners.finish(whole, diagnostics),
        arrivals.build().toArray(),
        new Schema(libsvm, header, label, sources, labels.classes(), labels.hasRest()));
  }
}

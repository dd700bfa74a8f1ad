package org.fenchel.simulator.internal.output.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.output.Formats;
import org.fenchel.simulator.internal.output.Json;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.SummaryFile;

/** A finished run's folder, read back. */
public record StoredRun(RunFolder folder, Map<?, ?> summary) {
  public static StoredRun open(Path path) {
    RunFolder folder = new RunFolder(path);
    Path file = folder.file(RunFolder.SUMMARY);
    if (!(reading(file, () -> Json.parse(text(file))) instanceof Map<?, ?> summary)
        || !(summary.get("format_version") instanceof Number version)
        || !(summary.get("rounds") instanceof Number)) {
      throw new BadInput(file + " is not the summary of a Fenchel run");
    }
    Formats.requireReadable(file, version.intValue(), SummaryFile.FORMAT_VERSION);
    return new StoredRun(folder, summary);
  }

  /** The run, unless its summary is missing or damaged. A newer format is still refused. */
  public static Optional<StoredRun> ifWhole(Path path) {
    try {
      Json.parse(text(path.resolve(RunFolder.SUMMARY)));
    } catch (IOException | BadInput damaged) {
      return Optional.empty();
    }
    return text(path.resolve(RunFolder.SUMMARY)).isBlank()
        ? Optional.empty()
        : Optional.of(open(path));
  }

  private static String text(Path file) {
    return TextFile.read(file, Limits.FILE_BYTES, new Diagnostics()).text();
  }

  Label label() {

    return new Label(
        summary.get("variant") instanceof String variant ? variant : "",
        Json.texts(summary.get("sweep")));
  }

  /** The log, the outcome and the faults. */
  Map<String, Object> history(int stretches) {
    Path log = folder.file(RunFolder.CONVERGENCE);
    Map<String, Object> history = new LinkedHashMap<>();
    List.of("status", "reason", "rounds", "agents", "dimension", "final", "seconds", "step")
        .forEach(field -> history.put(field, Optional.ofNullable(summary.get(field))));
    history.put(
        "curves",
        reading(
            log,
            () ->
                Curves.read(
                    log, ((Number) requireNonNull(summary.get("rounds"))).intValue(), stretches)));
    history.put("tuned", Files.exists(folder.file(RunFolder.TUNING)));
    history.put(
        "seed",
        scenario()
            .lines()
            .filter(line -> line.startsWith("seed = "))
            .map(line -> line.substring(line.indexOf('=') + 2))
            .findFirst());
    history.put("faults", reading(folder.file(RunFolder.EVENTS), this::faults));
    return history;
  }

  String scenario() {
    return text(folder.file(RunFolder.SCENARIO));
  }

  Optional<Object> network() {
    Path file = folder.file(RunFolder.NETWORK);
    return Files.exists(file)
        ? Optional.of(reading(file, () -> Json.parse(text(file))))
        : Optional.empty();
  }

  private List<List<Object>> faults() throws IOException {
    if (!Files.exists(folder.file(RunFolder.EVENTS))) {
      return List.of();
    }
    try (Stream<String> lines = Files.lines(folder.file(RunFolder.EVENTS))) {
      return lines
          .filter(line -> line.endsWith(",,"))
          .map(line -> line.split(",", -1))
          .map(cells -> List.<Object>of(DecimalMark.POINT.parse(cells[0]), cells[1]))
          .distinct()
          .toList();
    }
  }

  private interface Reader<T> {
    T read() throws IOException;
  }

  private static <T> T reading(Path file, Reader<T> reader) {
    try {
      return reader.read();
    } catch (IOException | UncheckedIOException failure) {
      throw new BadInput(
          "cannot read " + file + ": " + Words.cause(failure).lines().findFirst().orElse(""));
    }
  }
}

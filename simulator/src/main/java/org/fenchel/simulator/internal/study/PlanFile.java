package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.output.Checksums;
import org.fenchel.simulator.internal.output.Formats;
import org.fenchel.simulator.internal.output.Json;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;
import org.fenchel.simulator.internal.scenario.plugin.PluginId;

/**
 * plan.json: every run of a folder, written before any starts. It is all that {@code resume} needs
 * to know of them.
 */
record PlanFile(String name, List<Entry> runs, Shard shard) {
  private static final int FORMAT_VERSION = 1;

  /** What the name of a file that stays on a worker follows, among the inputs. */
  static final String SITE = "worker:";

  private static final String USED = "plugins_used";

  /**
   * One run.
   *
   * @param defaultRounds whether the user left stop.rounds open
   * @param inputs the digest of each input file, by the key that names it
   * @param plugins the digests of the plug-in jars
   * @param used the plug-ins that it names; empty if an earlier version did not record them
   */
  record Entry(
      String folder,
      Label label,
      String scenario,
      boolean defaultRounds,
      Map<String, String> inputs,
      List<String> plugins,
      Optional<List<PluginId>> used) {}

  static PlanFile of(Study study) {
    List<String> plugins = List.copyOf(study.plugins().digests().values());
    List<Entry> runs = new ArrayList<>();
    for (PlannedRun plan : study.plans()) {
      ResolvedKeys keys = plan.scenario().resolved();
      Map<String, String> inputs = new TreeMap<>();
      for (Map.Entry<Key, Path> input : keys.files().entrySet()) {
        Path file = input.getValue();
        // A pipe cannot be read a second time.
        inputs.put(
            input.getKey().path(),
            Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)
                ? ""
                : plan.diagnostics().digests().recorded(file));
      }
      plan.siteFiles().forEach((name, digest) -> inputs.put(SITE + name, digest));
      runs.add(
          new Entry(
              plan.folder(),
              plan.label(),
              plan.resolved(),
              keys.isDefault(Key.ROUNDS),
              inputs,
              plugins,
              Optional.of(plan.scenario().plugins())));
    }
    return new PlanFile(study.name(), runs, study.shard());
  }

  void write(RunFolder folder) throws IOException {
    List<Map<String, Object>> entries = runs.stream().map(PlanFile::fields).toList();
    Map<String, Object> plan =
        new TreeMap<>(
            Map.of(
                "format_version",
                FORMAT_VERSION,
                "name",
                name,
                "checksum",
                checksum(entries),
                "runs",
                entries));
    if (!shard.equals(Shard.WHOLE)) {
      plan.put("shard", shard.toString());
    }
    String text = Json.pretty(plan);
    folder.write(RunFolder.PLAN, out -> out.write(text));
  }

  private static Map<String, Object> fields(Entry run) {
    Map<String, Object> fields = new TreeMap<>();
    fields.put("folder", run.folder);
    fields.put("variant", run.label.variant());
    fields.put("sweep", run.label.point());
    fields.put("scenario", run.scenario);
    fields.put("default_rounds", run.defaultRounds);
    fields.put("inputs", run.inputs);
    fields.put("plugins", run.plugins);
    run.used.ifPresent(
        all ->
            fields.put(
                USED,
                all.stream()
                    .map(
                        id ->
                            new TreeMap<>(
                                Map.of(
                                    "kind",
                                    id.kind(),
                                    "type",
                                    id.type(),
                                    "source",
                                    id.source(),
                                    "classes",
                                    id.classes())))
                    .toList()));
    return fields;
  }

  static PlanFile read(RunFolder folder) {
    Path file = folder.file(RunFolder.PLAN);
    BadInput damaged =
        new BadInput(
            file
                + " is damaged or was edited; restore it, or start over from the run's "
                + RunFolder.SCENARIO);
    Object content;
    try {
      content = Json.parse(TextFile.read(file, Limits.FILE_BYTES, new Diagnostics()).text());
    } catch (IOException malformed) {
      throw damaged;
    }
    if (!(content instanceof Map<?, ?> plan
        && plan.get("format_version") instanceof Number version)) {
      throw damaged;
    }
    Formats.requireReadable(file, version.intValue(), FORMAT_VERSION);
    if (!(plan.get("runs") instanceof List<?> runs
        && plan.get("checksum") instanceof Number checksum
        && checksum.longValue() == checksum(runs))) {
      throw damaged;
    }
    List<Entry> entries = runs.stream().map(run -> entry((Map<?, ?>) run)).toList();
    if (entries.isEmpty()
        || !entries.stream().allMatch(entry -> entry.folder.matches("\\d[a-z0-9.-]*"))) {
      throw damaged;
    }
    return new PlanFile(
        String.valueOf(plan.get("name")),
        entries,
        plan.containsKey("shard")
            ? Shard.parse(String.valueOf(plan.get("shard"))).orElseThrow(() -> damaged)
            : Shard.WHOLE);
  }

  /** The same however the file is laid out. */
  private static long checksum(List<?> runs) {
    return Checksums.of(Json.compact(runs.stream().map(PlanFile::sorted).toList()));
  }

  private static Object sorted(Object value) {
    if (!(value instanceof Map<?, ?> fields)) {
      return value;
    }
    Map<String, Object> sorted = new TreeMap<>();
    fields.forEach((name, field) -> sorted.put(String.valueOf(name), sorted(field)));
    return sorted;
  }

  private static Entry entry(Map<?, ?> run) {
    return new Entry(
        String.valueOf(run.get("folder")),
        new Label(String.valueOf(run.get("variant")), Json.texts(run.get("sweep"))),
        String.valueOf(run.get("scenario")),
        Boolean.TRUE.equals(run.get("default_rounds")),
        Json.texts(run.get("inputs")),
        run.get("plugins") instanceof List<?> jars
            ? jars.stream().map(String::valueOf).toList()
            : List.of(),
        run.get(USED) instanceof List<?> used
            ? Optional.of(used.stream().map(id -> plugin((Map<?, ?>) id)).toList())
            : Optional.empty());
  }

  /** The digests of whole jars stand in for that of their content. */
  private static PluginId plugin(Map<?, ?> id) {
    return new PluginId(
        String.valueOf(id.get("kind")),
        String.valueOf(id.get("type")),
        String.valueOf(id.get("source")),
        String.valueOf(id.get("classes")),
        "");
  }
}

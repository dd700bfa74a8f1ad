package org.fenchel.simulator.internal.scenario.hocon;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;

/**
 * The keys that apply to a run, with defaults filled in, and where each came from.
 *
 * @param parameters the method's, by name and in its order
 * @param definition that of the method, if it is a formula
 */
public record ResolvedKeys(
    Map<Key, Setting> settings,
    Map<String, Setting> parameters,
    Map<Key, Path> files,
    Optional<MethodDefinition> definition) {
  /** The first line of every scenario that Fenchel writes. */
  public static final String HEADLINE =
      "# Written by Fenchel, with every default and override filled in.";

  public SourceLocation location(Key key) {
    Setting setting = settings.get(key);
    return setting == null ? new SourceLocation(key.path()) : setting.location();
  }

  public boolean isDefault(Key key) {
    return !settings.containsKey(key) || settings.get(key).isDefault();
  }

  /** Replaces a value by one that only the input files or the graph could settle. */
  public ResolvedKeys with(Key key, Object hocon) {
    Map<Key, Setting> changed = new EnumMap<>(settings);
    changed.put(key, Setting.fallback(key, hocon.toString()));
    return new ResolvedKeys(changed, parameters, files, definition);
  }

  public ResolvedKeys withStep(double step) {
    return with(Key.STEP, NumberOutput.toString(step, true));
  }

  /** With numbers for the step or for parameters. */
  public ResolvedKeys withNumbers(Map<String, Double> byName) {
    Map<String, Setting> changed = new LinkedHashMap<>(parameters);
    changed.replaceAll(
        (name, setting) ->
            byName.containsKey(name)
                ? Setting.fallback(setting.path(), NumberOutput.toString(byName.get(name), true))
                : setting);
    ResolvedKeys keys = new ResolvedKeys(settings, changed, files, definition);
    return byName.containsKey("step") ? keys.withStep(byName.get("step")) : keys;
  }

  /** All of them, in the order of a written scenario. */
  public List<Setting> all() {
    List<Setting> all = new ArrayList<>(settings.values());
    all.addAll(
        (int) settings.keySet().stream().filter(key -> key.compareTo(Key.BATCH) < 0).count(),
        parameters.values());
    return all;
  }

  public ResolvedKeys without(Predicate<Key> unwanted) {
    ResolvedKeys rest =
        new ResolvedKeys(new EnumMap<>(settings), parameters, new HashMap<>(files), definition);
    rest.settings.keySet().removeIf(unwanted);
    rest.files.keySet().removeIf(unwanted);
    return rest;
  }

  /** A scenario that repeats the run from any folder. */
  public String render() {
    StringBuilder text = new StringBuilder(HEADLINE).append('\n');
    definition.ifPresent(method -> text.append('\n').append(method.render()));
    String previous = null;
    for (Setting setting : all()) {
      String path = setting.path();
      String section = path.substring(0, path.indexOf('.') + 1);
      Path file = Key.at(path).map(files::get).orElse(null);
      text.append(section.equals(previous) ? "" : "\n").append(path).append(" = ");
      text.append(
              file == null
                  ? render(setting)
                  : ConfigUtil.quoteString(file.toAbsolutePath().toString()))
          .append('\n');
      previous = section;
    }
    return text.toString();
  }

  /** The plain value of a key, in a scenario that was rendered here. */
  public static Optional<String> valueIn(String rendered, Key key) {
    String start = key.path() + " = ";
    return rendered
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()).replace("\"", "").strip())
        .findFirst();
  }

  /** A rendered scenario without the lines of some keys that have plain values. */
  public static String without(String rendered, Collection<String> paths) {
    return rendered
        .lines()
        .filter(line -> paths.stream().noneMatch(path -> line.startsWith(path + " = ")))
        .collect(Collectors.joining("\n"));
  }

  private static String render(Setting setting) {
    if (setting.value().unwrapped() instanceof String word
        && word.matches("(?!true|false|null|include)[a-z][a-z-]*")) {
      return word;
    }
    List<String> entries = setting.entries().stream().map(Setting::verbatim).toList();
    if (!setting.isList()) {
      return entries.get(0);
    }
    return entries.stream().anyMatch(entry -> entry.matches("(?s)[{\\[].*"))
        ? "[\n  " + String.join("\n  ", entries) + "\n]"
        : entries.toString();
  }

  /** Some of the keys, for a worker. */
  public String json(Predicate<Key> wanted) {
    return settings.entrySet().stream()
        .filter(each -> wanted.test(each.getKey()))
        .map(each -> each.getValue().value().atPath(each.getKey().path()))
        .reduce(ConfigFactory.empty(), Config::withFallback)
        .root()
        .render(ConfigRenderOptions.concise());
  }
}

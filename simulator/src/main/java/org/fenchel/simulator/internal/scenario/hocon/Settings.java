package org.fenchel.simulator.internal.scenario.hocon;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigSyntax;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fenchel.agents.Method;
import org.fenchel.agents.Parameter;
import org.fenchel.agents.internal.algorithm.catalog.MethodCatalog;
import org.jspecify.annotations.Nullable;

/** A resolved scenario, read key by key. It remembers what was read, which is what applies. */
public final class Settings {
  private final Config config;
  private final Map<Key, Setting> read = new EnumMap<>(Key.class);
  private final Map<String, Setting> parameters = new LinkedHashMap<>();
  private final Map<Key, Path> files = new EnumMap<>(Key.class);

  private @Nullable List<MethodDefinition> definitions;
  private Optional<MethodDefinition> used = Optional.empty();

  Settings(Config config) {
    this.config = config;
  }

  /** Reads {@link ResolvedKeys#json}. Unlike HOCON, that can name no file and no variable. */
  public static Settings ofJson(String text) {
    return new Settings(
        ConfigFactory.parseString(
            text, Origins.named("the coordinator's scenario").setSyntax(ConfigSyntax.JSON)));
  }

  /** The methods that the scenario defines, checked. */
  public List<MethodDefinition> definitions() {
    if (definitions == null) {
      definitions = peek(MethodDefinition.SECTION).map(MethodDefinition::readAll).orElse(List.of());
    }
    return definitions;
  }

  /** Counts the method's definition as read, if it is a formula. */
  public void use(Method method) {
    used =
        Stream.concat(definitions().stream(), MethodDefinition.bundled().stream())
            .filter(each -> each.method().equals(method))
            .findFirst();
  }

  /** The user's value, without counting it as read. */
  public Optional<Setting> peek(Key key) {
    return peek(key.path());
  }

  public Optional<Setting> peek(Parameter parameter) {
    return peek(Key.ofAlgorithm(parameter.name()));
  }

  private Optional<Setting> peek(String path) {
    return config.hasPath(path)
        ? Optional.of(new Setting(path, config.getValue(path)))
        : Optional.empty();
  }

  /** Refuses a key that neither Fenchel nor one of these methods has. */
  public void requireKnown(MethodCatalog methods) {
    new KnownKeys(methods).check(config.root(), "");
  }

  public Setting get(Parameter parameter) {
    Setting setting = peek(parameter).orElseGet(() -> Setting.fallback(parameter));
    parameters.put(parameter.name(), setting);
    return setting;
  }

  public Optional<Setting> optional(Key key) {
    Optional<Setting> setting = peek(key);
    setting.ifPresent(found -> read.put(key, found));
    return setting;
  }

  public Setting get(Key key) {
    return get(key, key.fallback().orElseThrow());
  }

  /** The user's value, or else a default that depends on other keys. */
  public Setting get(Key key, String fallback) {
    Setting setting = peek(key).orElseGet(() -> Setting.fallback(key, fallback));
    read.put(key, setting);
    return setting;
  }

  /** A key without a default that the value of {@code cause} calls for. */
  public Setting required(Key key, Key cause) {
    return optional(key).orElseThrow(() -> get(cause).location().error("this needs " + key.path()));
  }

  /** An existing file that the value of {@code cause} calls for. */
  public Path file(Key key, Key cause) {
    Path file = required(key, cause).file();
    files.put(key, file);
    return file;
  }

  /** What has been read so far. */
  public ResolvedKeys resolved() {
    return new ResolvedKeys(
        new EnumMap<>(read), new LinkedHashMap<>(parameters), new EnumMap<>(files), used);
  }

  /** What the user set and nothing has read. */
  public List<Setting> unread(MethodCatalog methods) {
    return Stream.concat(
            Arrays.stream(Key.values()).filter(key -> !read.containsKey(key)).map(Key::path),
            methods.parameterNames().stream()
                .filter(name -> !parameters.containsKey(name))
                .map(Key::ofAlgorithm))
        .flatMap(path -> peek(path).stream())
        .toList();
  }
}

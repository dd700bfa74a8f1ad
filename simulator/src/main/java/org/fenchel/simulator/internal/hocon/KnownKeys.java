package org.fenchel.simulator.internal.hocon;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.fenchel.simulator.internal.text.BadInput;
import org.fenchel.simulator.internal.text.Words;

/** Refuses keys that Fenchel does not have, which Config would pass over. */
final class KnownKeys {
  /** The section that holds users' own values. */
  private static final String VARS = "vars";

  private static final List<String> KEYS = Arrays.stream(Key.values()).map(Key::path).toList();

  private KnownKeys() {}

  static void check(ConfigObject section, String prefix) {
    new TreeMap<>(section)
        .forEach(
            (name, value) -> {
              String path = prefix + (name.contains(".") ? ConfigUtil.quoteString(name) : name);
              if (KEYS.contains(path) || path.equals(VARS)) {
                return;
              }
              List<String> inside =
                  KEYS.stream().filter(key -> key.startsWith(path + ".")).toList();
              if (inside.isEmpty()) {
                throw unknown(path, value);
              }
              if (value instanceof ConfigObject object) {
                check(object, path + ".");
              } else if (value.valueType() != ConfigValueType.NULL) {
                String meant =
                    inside.contains(path + ".type")
                        ? path + ".type"
                        : inside.contains(path + ".file") ? path + ".file" : inside.get(0);
                throw new Setting(path, value)
                    .place()
                    .error(path + " is a section, not a value; did you mean " + meant + "?");
              }
            });
  }

  private static BadInput unknown(String path, ConfigValue value) {
    Set<String> paths = new LinkedHashSet<>(KEYS);
    Arrays.stream(Key.values())
        .map(Key::section)
        .filter(section -> !section.isEmpty())
        .forEach(paths::add);
    paths.addAll(List.of(Expansion.VARIANTS, Expansion.SWEEP));
    String nearest = Words.nearest(path.replace("\"", ""), paths);
    String name = lastName(path);
    // The right name in the wrong section is as common as a typing slip.
    List<String> misplaced =
        paths.stream()
            .filter(known -> Words.edits(lastName(known), name) <= name.length() / 5)
            .toList();
    String meant =
        misplaced.isEmpty() || Words.edits(Words.fold(Words.brief(path)), nearest) <= 2
            ? nearest
            : Words.nearest(path, misplaced);
    return new BadInput(
        Origins.describe(value.origin())
            + ": unknown key "
            + Words.brief(path)
            + "; did you mean "
            + meant
            + "? Values of your own go under vars.");
  }

  private static String lastName(String path) {
    return Words.fold(Words.brief(path.substring(path.lastIndexOf('.') + 1)));
  }
}

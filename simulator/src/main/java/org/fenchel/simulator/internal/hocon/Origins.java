package org.fenchel.simulator.internal.hocon;

import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a HOCON value was written. Each source is parsed under its own name, so origins hold it.
 */
final class Origins {
  static final String OVERRIDE = "--set";
  static final String DEFAULT = "default";

  private static final Pattern SOURCE_AND_LINE =
      Pattern.compile("(?:merge of )*(.*?): (\\d+).*", Pattern.DOTALL);

  private Origins() {}

  static ConfigParseOptions named(String source) {
    return ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setOriginDescription(source);
  }

  private static String source(ConfigOrigin origin) {
    Matcher parts = SOURCE_AND_LINE.matcher(origin.description());
    return parts.matches() ? parts.group(1) : origin.description();
  }

  static boolean isDefault(ConfigOrigin origin) {
    return source(origin).equals(DEFAULT);
  }

  /** Such as {@code run.conf, line 3}. */
  static String describe(ConfigOrigin origin) {
    Matcher parts = SOURCE_AND_LINE.matcher(origin.description());
    boolean inFile =
        parts.matches() && !parts.group(1).equals(OVERRIDE) && !parts.group(1).equals(DEFAULT);
    return inFile ? parts.group(1) + ", line " + parts.group(2) : source(origin);
  }

  /** Resolves a path against the folder of its source, which for an override is the working one. */
  static Path resolve(ConfigOrigin origin, String path) {
    return Path.of(source(origin)).resolveSibling(path);
  }
}

package org.fenchel.simulator.internal.scenario.hocon;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Parses one file, and insists that what it includes is local and exists. Config does neither. */
final class LocalIncluder
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final int MAX_FILES = 1000;

  private final Path file;
  private final int depth;
  private final List<Path> filesRead;
  private final Diagnostics diagnostics;

  /** Every file that is read is added to {@code filesRead}. */
  LocalIncluder(Path file, int depth, List<Path> filesRead, Diagnostics diagnostics) {
    this.file = file;
    this.depth = depth;
    this.filesRead = filesRead;
    this.diagnostics = diagnostics;
  }

  Config parseFile() {
    filesRead.add(file);
    return parse(TextFile.read(file, Limits.SCENARIO_BYTES, diagnostics).text());
  }

  Config parse(String text) {
    HoconGuards.checkText(text, file.toString());
    return ConfigFactory.parseString(text, Origins.named(file.toString()).setIncluder(this));
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    if (name.matches("(?s)[A-Za-z][\\w+.-]+:/.*")) {
      throw notLocal(name);
    }
    if (depth >= Limits.NESTING || filesRead.size() >= MAX_FILES) {
      throw new BadInput(
          file
              + ": includes go past the limit of "
              + Limits.NESTING
              + " levels or "
              + MAX_FILES
              + " files; does "
              + Words.quote(name)
              + " include itself?");
    }
    Path target =
        Stream.of(name, name + ".conf")
            .map(file::resolveSibling)
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                        file
                            + ": the included file "
                            + file.resolveSibling(name)
                            + " does not exist"
                            + (Bundled.text(name).isPresent()
                                ? "; save the bundled one with fenchel examples"
                                : "")));
    return new LocalIncluder(target, depth + 1, filesRead, diagnostics).parseFile().root();
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File name) {
    return include(context, name.getPath());
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
    throw notLocal(url.toString());
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String resource) {
    throw notLocal(resource);
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  private BadInput notLocal(String name) {
    return new BadInput(
        file + ": cannot include " + Words.quote(name) + "; an include must be a local file");
  }
}

package org.fenchel.simulator.internal.scenario.hocon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The scenarios of conf/, as packed into the jar. */
public final class Bundled {
  private static final String FOLDER = "/org/fenchel/conf/";
  private static final String ENDING = ".conf";

  private Bundled() {}

  public static Optional<String> text(String name) {
    if (!name.matches("[a-z0-9-]+(\\.conf)?")) {
      return Optional.empty();
    }
    try (InputStream in =
        Bundled.class.getResourceAsStream(FOLDER + name.replace(ENDING, "") + ENDING)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static List<String> names() {
    try {
      Path home =
          Path.of(Bundled.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return namesIn(home.resolve(FOLDER.substring(1)));
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return namesIn(jar.getPath(FOLDER));
      }
    } catch (IOException | URISyntaxException failure) {
      throw new IllegalStateException("cannot list the bundled scenarios", failure);
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(ENDING))
          .map(name -> name.replace(ENDING, ""))
          .sorted()
          .toList();
    }
  }
}

package org.fenchel.simulator.internal.engine.cluster;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Tells builds of Fenchel apart. Only equal builds are sure to understand each other and to give
 * equal bits.
 */
public final class Build {
  private Build() {}

  public static String version() {
    return Objects.requireNonNullElse(
        Build.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** The version, and a checksum of the classes in the jar. */
  public static String identity() {
    try (ZipFile jar =
        new ZipFile(
            new File(Build.class.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
      long sum =
          jar.stream()
              .filter(entry -> entry.getName().matches("org/fenchel/.*\\.class"))
              .mapToLong(ZipEntry::getCrc)
              .sum();
      return version() + " (build " + Long.toHexString(sum) + ")";
    } catch (IOException | URISyntaxException noJar) {
      return version();
    }
  }
}

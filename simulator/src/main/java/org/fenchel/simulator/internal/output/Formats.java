package org.fenchel.simulator.internal.output;

import java.nio.file.Path;
import org.fenchel.simulator.internal.diagnostics.BadInput;

/** The check that every stored file with a format version gets. */
public final class Formats {
  private Formats() {}

  public static void requireReadable(Path file, int version, int newest) {
    if (version > newest) {
      throw new BadInput(
          file
              + " has the format version "
              + version
              + ", and this Fenchel reads up to "
              + newest
              + "; upgrade Fenchel");
    }
  }
}

package org.fenchel.simulator.internal.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should be told while a scenario is prepared. */
public final class Remarks {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** A fact about what was read. */
  public void note(String text) {
    notes.add(text);
  }

  /** Something that may be a mistake. */
  public void warn(String text) {
    warnings.add(text);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}

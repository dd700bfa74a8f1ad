package org.fenchel.simulator.internal.diagnostics;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** What comes to light while a scenario is prepared: notes, warnings and the files read. */
public final class Diagnostics {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private final Digests digests;

  private Consumer<String> stages = stage -> {};

  public Diagnostics() {
    this(new Digests());
  }

  /** For one run of a study: its own notes and warnings, and all else in common. */
  public Diagnostics forRun() {
    Diagnostics own = new Diagnostics(digests);
    own.stages = stages;
    return own;
  }

  public void onStage(Consumer<String> listener) {
    stages = listener;
  }

  /** Says what set-up is busy with, such as "reading a.csv". */
  public void stage(String doing) {
    stages.accept(doing);
  }

  /** Each file that is read must match these digests, and is added to them. */
  public Diagnostics(Digests digests) {
    this.digests = digests;
  }

  public Digests digests() {
    return digests;
  }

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

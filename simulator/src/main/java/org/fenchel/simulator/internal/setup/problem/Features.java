package org.fenchel.simulator.internal.setup.problem;

import java.util.List;
import java.util.Optional;

/** What the entries of x stand for if the rows come from a file, and the rows to test it on. */
public record Features(Optional<Model> model, Optional<TestSet> test) {
  static final Features NONE = new Features(Optional.empty(), Optional.empty());

  public List<String> names() {
    return model.map(Model::entries).orElse(List.of());
  }

  public Optional<Standardization> standardization() {
    return model.flatMap(Model::standardization);
  }
}

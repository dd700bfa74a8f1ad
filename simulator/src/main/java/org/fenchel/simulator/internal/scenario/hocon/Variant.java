package org.fenchel.simulator.internal.scenario.hocon;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.Map;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * The keys that one variant sets at one point of the sweep. Its substitutions see the sweep and the
 * variant's own keys, also those in the parts that it inherits.
 *
 * @param document the whole scenario, unresolved
 */
record Variant(String name, Config point, Config document) {
  /** Config cannot lift an unresolved value to the root, so this evaluates it until it settles. */
  Config keys() {
    Config keys = evaluate(ConfigFactory.empty());
    if (!keys.isResolved()) {
      keys = evaluate(keys);
    }
    for (int pass = 0; pass < Limits.NESTING; pass++) {
      Config next = evaluate(keys);
      if (!keys.isResolved() || !next.isResolved()) {
        return next;
      }
      for (Map.Entry<String, ConfigValue> entry : next.entrySet()) {
        String path = entry.getKey();
        if (keys.hasPath(path) && !keys.getValue(path).equals(entry.getValue())) {
          // A key that refers to itself extends the scenario's value, and not its own.
          Config rest = evaluate(keys.withoutPath(path));
          next =
              rest.isResolved() && rest.hasPath(path)
                  ? next.withValue(path, rest.getValue(path))
                  : next.withoutPath(path);
        }
      }
      if (next.equals(keys)) {
        return keys;
      }
      keys = next;
    }
    throw new BadInput(
        "the substitutions in the variant "
            + Words.quote(name)
            + " refer to each other in a cycle");
  }

  private Config evaluate(Config keys) {
    Config merged = point.withFallback(keys).withFallback(document);
    HoconGuards.checkExpansion(merged, "the variant " + Words.quote(name));
    return merged
        .resolve(Expansion.PARTLY)
        .getConfig(ConfigUtil.joinPath(Expansion.VARIANTS, name));
  }
}

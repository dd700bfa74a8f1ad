package org.fenchel.simulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;

/** The keys that every kind of table shares. */
final class TableKeys {
  private TableKeys() {}

  static TableHints hints(Settings settings, Key header, Key decimal) {
    return new TableHints(
        header.section(),
        settings.get(header).unlessAuto().map(Setting::flag),
        decimal(settings, decimal));
  }

  static Optional<DecimalMark> decimal(Settings settings, Key key) {
    return settings.get(key).unlessAuto().map(mark -> mark.choice(DecimalMark.class));
  }

  static ColumnRef column(Setting setting) {
    return new ColumnRef(setting.text(), setting.isNumber(), setting.location());
  }

  /** Empty where the content is to tell. */
  static <T> Optional<T> format(
      Settings settings, Key key, List<T> formats, Function<T, String> name) {
    return settings
        .get(key)
        .unlessAuto()
        .map(given -> formats.get(given.indexIn(formats.stream().map(name).toList())));
  }
}

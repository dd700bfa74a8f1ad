package org.fenchel.simulator.internal.input.text;

import java.util.Optional;

/**
 * What the scenario says about a table, and how to ask for more.
 *
 * @param section the scenario section whose {@code header} and {@code decimal} keys settle doubts
 */
public record TableHints(String section, Optional<Boolean> header, Optional<DecimalMark> decimal) {}

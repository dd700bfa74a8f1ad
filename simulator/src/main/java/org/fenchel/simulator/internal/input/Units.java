package org.fenchel.simulator.internal.input;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The units of an allocation.
 *
 * @param demand the total that their file gives, if it does
 */
public record Units(List<NamedUnit> all, OptionalDouble demand) {}

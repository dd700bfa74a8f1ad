/** Turns HOCON into a validated, immutable {@link Scenario}. */
@NullMarked
package org.fenchel.simulator.internal.scenario;

import org.jspecify.annotations.NullMarked;

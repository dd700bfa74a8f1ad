/** Runs scenarios from Java. Start at {@link org.fenchel.simulator.Fenchel}. */
@NullMarked
package org.fenchel.simulator;

import org.jspecify.annotations.NullMarked;

/** Wires the actors of a run together and sees the run through. */
@NullMarked
package org.fenchel.simulator.internal.run;

import org.jspecify.annotations.NullMarked;

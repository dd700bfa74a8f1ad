/** A scenario's runs as a whole: validated together, run side by side, and tabulated. */
@NullMarked
package org.fenchel.simulator.internal.study;

import org.jspecify.annotations.NullMarked;

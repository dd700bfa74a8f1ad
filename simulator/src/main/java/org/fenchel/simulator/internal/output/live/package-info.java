/** Serves the report of a run that is under way. */
@NullMarked
package org.fenchel.simulator.internal.output.live;

import org.jspecify.annotations.NullMarked;

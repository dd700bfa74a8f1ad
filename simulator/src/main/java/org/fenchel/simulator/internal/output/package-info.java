/** The files of a run folder. */
@NullMarked
package org.fenchel.simulator.internal.output;

import org.jspecify.annotations.NullMarked;

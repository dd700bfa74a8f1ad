/** The search behind {@code algorithm.step = tuned}. */
@NullMarked
package org.fenchel.simulator.internal.tuning;

import org.jspecify.annotations.NullMarked;

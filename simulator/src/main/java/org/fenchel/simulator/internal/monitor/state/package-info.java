/** The state of the agents after a round, here or on workers, and sums over it. */
@NullMarked
package org.fenchel.simulator.internal.monitor.state;

import org.jspecify.annotations.NullMarked;

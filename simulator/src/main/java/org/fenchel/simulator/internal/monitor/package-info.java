/** Measures the agents' state and decides when a run ends. */
@NullMarked
package org.fenchel.simulator.internal.monitor;

import org.jspecify.annotations.NullMarked;

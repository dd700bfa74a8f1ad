/** Builds the problem, the network and the method that a scenario describes. */
@NullMarked
package org.fenchel.simulator.internal.setup;

import org.jspecify.annotations.NullMarked;

/** Async mode: the clock actor, in virtual or in real time, and the simulated network. */
@NullMarked
package org.fenchel.simulator.internal.engine.async;

import org.jspecify.annotations.NullMarked;

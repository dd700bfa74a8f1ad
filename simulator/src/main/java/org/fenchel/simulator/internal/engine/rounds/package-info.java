/** Synchronous rounds: the scheduler actor, and the agent actors that it drives. */
@NullMarked
package org.fenchel.simulator.internal.engine.rounds;

import org.jspecify.annotations.NullMarked;

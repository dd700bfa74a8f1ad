/** A worker process: its agents, their rows and states, and its part of a checkpoint. */
@NullMarked
package org.fenchel.simulator.internal.worker;

import org.jspecify.annotations.NullMarked;

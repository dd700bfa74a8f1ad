/** What every way of running shares: the actor system, its threads and its watchdog. */
@NullMarked
package org.fenchel.simulator.internal.engine;

import org.jspecify.annotations.NullMarked;

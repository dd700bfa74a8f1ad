/** The clock actor of async mode, which wakes agents in virtual or in real time. */
@NullMarked
package org.fenchel.simulator.internal.clock;

import org.jspecify.annotations.NullMarked;

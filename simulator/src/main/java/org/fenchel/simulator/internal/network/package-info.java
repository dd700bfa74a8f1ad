/** The simulated network of async mode: delays, losses and faults. */
@NullMarked
package org.fenchel.simulator.internal.network;

import org.jspecify.annotations.NullMarked;

/** Delays, faults, events and traffic, as values. */
@NullMarked
package org.fenchel.simulator.internal.network;

import org.jspecify.annotations.NullMarked;

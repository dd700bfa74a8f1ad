/** Readers that turn users' data and network files into plain records. */
@NullMarked
package org.fenchel.simulator.internal.input;

import org.jspecify.annotations.NullMarked;

/** Saving and restoring what agents remember between rounds. */
@NullMarked
package org.fenchel.agents.internal.state;

import org.jspecify.annotations.NullMarked;

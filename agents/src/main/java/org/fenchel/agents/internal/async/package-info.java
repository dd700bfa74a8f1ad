/** Protocols that carry an algorithm over an unreliable network, and the actor that runs them. */
@NullMarked
package org.fenchel.agents.internal.async;

import org.jspecify.annotations.NullMarked;

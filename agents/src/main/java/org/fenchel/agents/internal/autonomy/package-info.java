/**
 * A layer around the optimizing agents, in which they find n and L, and when to stop, by messages
 * alone.
 */
@NullMarked
package org.fenchel.agents.internal.autonomy;

import org.jspecify.annotations.NullMarked;

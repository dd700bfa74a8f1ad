/** The methods, one small class each, free of actors and threads. */
@NullMarked
package org.fenchel.agents.internal.algorithm;

import org.jspecify.annotations.NullMarked;

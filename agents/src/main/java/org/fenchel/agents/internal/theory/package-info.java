/** The guarantees of Wu and Lu, as numbers for a given run. */
@NullMarked
package org.fenchel.agents.internal.theory;

import org.jspecify.annotations.NullMarked;

/** Objectives and the problems that they add up to. */
@NullMarked
package org.fenchel.agents.internal.problem;

import org.jspecify.annotations.NullMarked;

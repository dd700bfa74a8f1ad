/** Exact solvers for the local step and for the reference optimum. */
@NullMarked
package org.fenchel.agents.internal.solver;

import org.jspecify.annotations.NullMarked;

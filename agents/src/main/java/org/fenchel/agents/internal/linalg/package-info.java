/** Vectors, data rows and the matrices of Newton steps, for the inner loops. */
@NullMarked
package org.fenchel.agents.internal.linalg;

import org.jspecify.annotations.NullMarked;

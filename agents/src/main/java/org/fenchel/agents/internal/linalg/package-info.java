/** Small dense kernels that allocate nothing, for the inner loops. */
@NullMarked
package org.fenchel.agents.internal.linalg;

import org.jspecify.annotations.NullMarked;

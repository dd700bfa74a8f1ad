/** Seeded families of connected graphs. */
@NullMarked
package org.fenchel.topology.internal.generate;

import org.jspecify.annotations.NullMarked;

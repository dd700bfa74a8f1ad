/** Independent random streams, all derived from one seed. */
@NullMarked
package org.fenchel.topology.internal.random;

import org.jspecify.annotations.NullMarked;

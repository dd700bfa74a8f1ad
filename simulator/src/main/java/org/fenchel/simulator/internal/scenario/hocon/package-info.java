/** Strict reading of HOCON: local includes only, known keys only, and typed values. */
@NullMarked
package org.fenchel.simulator.internal.scenario.hocon;

import org.jspecify.annotations.NullMarked;

/** Errors, warnings and limits on input, and the wording that they share. */
@NullMarked
package org.fenchel.simulator.internal.diagnostics;

import org.jspecify.annotations.NullMarked;

/** Figures as SVG and as CSV, without a browser. */
@NullMarked
package org.fenchel.simulator.internal.output.plot;

import org.jspecify.annotations.NullMarked;

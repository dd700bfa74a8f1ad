/** report.html, built from nothing but the files of run folders. */
@NullMarked
package org.fenchel.simulator.internal.output.report;

import org.jspecify.annotations.NullMarked;

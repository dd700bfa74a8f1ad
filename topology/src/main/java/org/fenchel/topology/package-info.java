/** What a schedule of your own implements. */
@NullMarked
package org.fenchel.topology;

import org.jspecify.annotations.NullMarked;

/** What an algorithm, link weights, an objective or a constraint of your own implements. */
@NullMarked
package org.fenchel.agents;

import org.jspecify.annotations.NullMarked;

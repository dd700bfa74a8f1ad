/** What an algorithm implements, and what it is shown of the network. */
@NullMarked
package org.fenchel.agents;

import org.jspecify.annotations.NullMarked;

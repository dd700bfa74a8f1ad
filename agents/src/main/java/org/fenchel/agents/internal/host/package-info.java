/** What every way of running agents needs: starting, observing and blaming them. */
@NullMarked
package org.fenchel.agents.internal.host;

import org.jspecify.annotations.NullMarked;

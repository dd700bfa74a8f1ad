/** What happens to a message between two agents: compression, noise, and what it costs. */
@NullMarked
package org.fenchel.agents.internal.channel;

import org.jspecify.annotations.NullMarked;

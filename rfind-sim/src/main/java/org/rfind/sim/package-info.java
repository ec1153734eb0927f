/** A radio with no hardware: a room, tags and a receiver, at sample level or as whole sweeps. Everything is seeded and repeats exactly. */
@NullMarked
package org.rfind.sim;

import org.jspecify.annotations.NullMarked;

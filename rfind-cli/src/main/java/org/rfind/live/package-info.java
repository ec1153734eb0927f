/**
 * The live view: one page, and the routes that feed it and other programs. Start at {@link LiveView}. Each client's thread
 * pulls from a {@link Watched} room, and nothing is pushed to a client, so none can hold the reader up. The page's files are
 * resources of this package.
 */
@NullMarked
package org.rfind.live;

import org.jspecify.annotations.NullMarked;

/**
 * Lists the frames in a recording that any reader made, with no marks to go by. {@code FrameScanner} finds the
 * commands in the carrier's envelope, and {@code ReplyDecoder} looks for a reply in the gap after each, trying every
 * link until a Query names one. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.decode;

import org.jspecify.annotations.NullMarked;

/**
 * Lists the frames in a recording that any reader made, with no marks to go by. Start at {@code FrameScanner}.
 * {@code CommandFinder} finds the commands, {@code CarrierFit} works out what the receiver did to the carrier round each,
 * and {@code ReplyDecoder} looks for a reply in the gap after it, trying every link until a Query names one.
 * {@code Diagnosis} says why frames are missing. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.decode;

import org.jspecify.annotations.NullMarked;

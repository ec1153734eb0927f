/**
 * Gen2's physical layer, which turns bits into samples and back. {@code Command} and {@code EpcReply} lay out the
 * frames, {@code PieEncoder} and {@code PieDecoder} carry commands on the carrier's envelope, and {@code LineCode} is
 * a tag's FM0 or Miller. {@code ReplyReceiver} finds and decodes a reply, and {@code ChannelMeter} then measures its
 * channel in any stream. The simulator's tags and the benchmarks use the same classes. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.phy;

import org.jspecify.annotations.NullMarked;

/**
 * A started radio. Everything runs on the caller's thread, and time is counted in the receiver's wide samples.
 *
 * <p>{@code Streaming} gives the order of things. For each sample that {@code WideReceiver} reads, {@code ToneSender}
 * queues one, so the tones last only while the host asks for samples. {@code ToneSplitter} makes the SPI's streams.
 */
@NullMarked
package org.rfind.soapy.internal.stream;

import org.jspecify.annotations.NullMarked;

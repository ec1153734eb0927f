package org.rfind.llrp.internal.wire;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into messages. It holds one at a time, and refuses a bad header before it takes memory for the body. */
public final class Framer {
    /** With its header. A real reader's capabilities take 2 kB, and a report of one read 60 bytes. */
    public static final int MAX_MESSAGE_BYTES = 1 << 20;

    private final ByteBuffer header = ByteBuffer.allocate(Message.HEADER_BYTES);
    private @Nullable ByteBuffer body;

    /**
     * Takes what the channel has of the next message.
     *
     * @return the message, or null if it is not yet whole
     */
    public @Nullable Message read(ReadableByteChannel channel) throws IOException {
        if (!fill(header, channel)) {
            return null;
        }
        if (body == null) {
            body = ByteBuffer.allocate(bodyBytes());
        }
        if (!fill(body, channel)) {
            return null;
        }
        Message message = new Message(header.getShort(0) & 0x3FF, header.getInt(6), body.flip());
        header.clear();
        body = null;
        return message;
    }

    private int bodyBytes() throws MalformedException {
        // A reader that also speaks LLRP 1.1 may mark its greeting or an error as version 2.
        int version = Short.toUnsignedInt(header.getShort(0)) >> 10;
        if (version != 1 && version != 2) {
            throw new MalformedException("bytes that are not LLRP");
        }
        long length = Integer.toUnsignedLong(header.getInt(2));
        if (length < Message.HEADER_BYTES || length > MAX_MESSAGE_BYTES) {
            throw new MalformedException("a message of " + length + " bytes, where the limits are "
                    + Message.HEADER_BYTES + " and " + MAX_MESSAGE_BYTES);
        }
        return (int) length - Message.HEADER_BYTES;
    }

    private static boolean fill(ByteBuffer buffer, ReadableByteChannel channel) throws IOException {
        if (buffer.hasRemaining() && channel.read(buffer) < 0) {
            throw new EOFException("it closed the connection");
        }
        return !buffer.hasRemaining();
    }
}

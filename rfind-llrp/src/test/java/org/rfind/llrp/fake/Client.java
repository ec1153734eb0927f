package org.rfind.llrp.fake;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import org.llrp.ltk.types.LLRPMessage;

/** The reader's end of one connection. Any thread may send, and what is sent to a client that has gone is lost. */
final class Client {
    private final Socket socket;
    private final DataInputStream in;

    Client(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new DataInputStream(socket.getInputStream());
    }

    byte[] receive() throws IOException {
        short type = in.readShort();
        int length = in.readInt();
        byte[] message =
                ByteBuffer.allocate(length).putShort(type).putInt(length).array();
        in.readFully(message, 6, length - 6);
        return message;
    }

    void send(LLRPMessage message) {
        send(Messages.encode(message));
    }

    synchronized void send(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
        } catch (IOException e) {
            close();
        }
    }

    boolean isOpen() {
        return !socket.isClosed();
    }

    void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.rfind.uhd.emulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.function.Consumer;

/** One of an emulated N210's ports. It answers whoever spoke last, as the firmware does. */
final class UdpPort {
    final DatagramChannel channel;
    final ByteBuffer out = ByteBuffer.allocateDirect(2048);

    private final ByteBuffer in = ByteBuffer.allocateDirect(2048);
    private SocketAddress host;
    boolean unplugged;

    UdpPort(InetAddress address, int port) throws IOException {
        if (!address.isLoopbackAddress()) {
            throw new IllegalArgumentException("the emulator binds only loopback addresses, not " + address);
        }
        channel = DatagramChannel.open(StandardProtocolFamily.INET);
        channel.setOption(StandardSocketOptions.SO_RCVBUF, 4_000_000);
        channel.bind(new InetSocketAddress(address, port)).configureBlocking(false);
    }

    void drain(Consumer<ByteBuffer> handler) {
        try {
            for (SocketAddress from; !unplugged && (from = channel.receive(in.clear())) != null; ) {
                host = from;
                handler.accept(in.flip());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends {@link #out} up to its position, and clears it. */
    void send() {
        try {
            if (host != null && !unplugged) {
                channel.send(out.flip(), host);
            }
            out.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

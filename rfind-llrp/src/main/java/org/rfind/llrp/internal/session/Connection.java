package org.rfind.llrp.internal.session;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.rfind.llrp.internal.wire.Framer;
import org.rfind.llrp.internal.wire.Message;
import org.rfind.llrp.internal.wire.Request;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A socket that carries messages. No call on it blocks for longer than {@link #POLL_MILLIS} without a look at its deadline. */
final class Connection implements AutoCloseable {
    static final long POLL_MILLIS = 20;

    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    private final Framer framer = new Framer();
    private final SocketChannel channel;
    private final Selector selector;

    /** Not yet connected. */
    Connection() throws IOException {
        selector = Selector.open();
        try {
            channel = SocketChannel.open();
        } catch (IOException e) {
            selector.close();
            throw e;
        }
    }

    void connect(Address address, Deadline deadline) throws IOException {
        channel.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.connect(new InetSocketAddress(resolve(address.host(), deadline), address.port()));
        while (!channel.finishConnect()) {
            deadline.check("connection");
            await();
        }
        channel.register(selector, SelectionKey.OP_READ);
    }

    /** The next message, or null if none is whole after a short wait. */
    @Nullable
    Message poll() throws IOException {
        Message message = framer.read(channel);
        if (message != null) {
            return message;
        }
        await();
        return framer.read(channel);
    }

    void send(Request request, int messageId) throws IOException {
        ByteBuffer bytes = request.encode(messageId);
        channel.write(bytes);
        // Requests are tiny, so the socket's buffer fills only when thousands lie unread.
        if (bytes.hasRemaining()) {
            throw new IOException("it has stopped taking messages");
        }
    }

    @Override
    public void close() {
        try (selector) {
            channel.close();
        } catch (IOException e) {
            LOG.debug("A socket did not close cleanly", e);
        }
    }

    private void await() throws IOException {
        selector.select(ready -> {}, POLL_MILLIS);
    }

    /** On another thread, since a look-up can be neither timed nor interrupted. */
    private static InetAddress resolve(String host, Deadline deadline) throws IOException {
        FutureTask<InetAddress> lookUp = new FutureTask<>(() -> InetAddress.getByName(host));
        Thread thread = new Thread(lookUp, "rfind-llrp-lookup");
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                return lookUp.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                deadline.check("address for its name");
            } catch (ExecutionException e) {
                throw new IOException("its name is not known", e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("interrupted", e);
            }
        }
    }
}

package org.rfind.live;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.rfind.BadInputException;
import org.rfind.Fix;
import org.rfind.TagEvent;

/** Serves the page and its routes until it is closed. Give it the reader's fixes and events. Safe for any thread. */
public final class LiveView implements AutoCloseable {
    /** Beside the streams. A browser makes up to six requests at once. */
    static final int MOST_REQUESTS = 48;

    /** A connection past the backlog is tried again only a second later, so it holds a burst from every client. */
    private static final int BACKLOG = 128;

    private static final Duration GRACE = Duration.ofMillis(500);

    private final EventLog log = new EventLog();
    private final ClientCounts clients = new ClientCounts();
    private final Profiles profiles;
    private final HttpServer server;
    private final ClientThreads threads;
    private final URI url;

    LiveView(Access access, Watched watched, LongSupplier clockNanos) throws IOException {
        profiles = new Profiles(watched.site(), watched.calibration(), Profiles.MOST_READS);
        server = bind(access.address());
        url = url(access.address().getAddress(), server.getAddress().getPort());
        threads = new ClientThreads(Routes.MOST_STREAMS + MOST_REQUESTS, clockNanos, clients);
        server.setExecutor(threads);
        server.createContext("/", new Routes(access, watched, log, profiles, threads, clients));
        server.start();
    }

    /**
     * Starts serving.
     *
     * @throws BadInputException if the port is taken, or the address is not this machine's
     */
    public static LiveView serve(Access access, Watched watched) throws IOException {
        return new LiveView(access, watched, System::nanoTime);
    }

    /** Where a browser on this machine finds the page. */
    public URI url() {
        return url;
    }

    public void add(Fix fix) {
        profiles.keep(fix);
    }

    public void add(TagEvent event) {
        if (event.kind() == TagEvent.Kind.GONE) {
            profiles.forget(event.epc());
        }
        log.add(event);
    }

    /** Lets the streams send their last events, for half a second at most, and closes every connection. */
    @Override
    public void close() {
        close(GRACE);
    }

    void close(Duration grace) {
        log.end();
        threads.finish(grace);
        threads.close();
        server.stop(0);
    }

    ClientCounts clients() {
        return clients;
    }

    private static HttpServer bind(InetSocketAddress address) throws IOException {
        try {
            return HttpServer.create(address, BACKLOG);
        } catch (SocketException e) {
            throw new BadInputException(
                    "cannot serve on port " + address.getPort() + " of " + address.getHostString() + ": "
                            + e.getMessage(),
                    e);
        }
    }

    private static URI url(InetAddress bound, int port) {
        InetAddress address = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return URI.create("http://" + host + ":" + port + "/");
    }
}

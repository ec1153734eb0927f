package org.rfind.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfind.internal.Json;

/** Answers one request. An exception makes the server close that connection. */
record Routes(
        Access access, Watched watched, EventLog log, Profiles profiles, ClientThreads threads, ClientCounts clients)
        implements HttpHandler {
    static final int MOST_STREAMS = 16;

    /** A deadline is for this much, so that a long backlog on a slow link is not taken for a stall. */
    private static final int PIECE_BYTES = 1 << 14;

    private static final String TEXT = "text/plain; charset=utf-8";
    private static final Pattern PAGE_FILE = Pattern.compile("/[a-z]+\\.(html|css|js|svg)");
    private static final Map<String, String> PAGE_TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    /** The browser then refuses any other origin, and any string that a script would turn into markup. */
    private static final String POLICY =
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " require-trusted-types-for 'script'";

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Security-Policy", POLICY);
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cache-Control", "no-store");
        List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
        if (hosts.size() != 1
                || !access.accepts(hosts.get(0), exchange.getLocalAddress().getAddress())) {
            send(
                    exchange,
                    403,
                    TEXT,
                    "This is not one of the server's names. Use its address, or start it with --allow-host.\n");
        } else if (!exchange.getRequestMethod().equals("GET")) {
            headers.set("Allow", "GET");
            send(exchange, 405, TEXT, "The view can only be read.\n");
        } else {
            get(exchange, Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), ""));
        }
    }

    private void get(HttpExchange exchange, String path) throws IOException {
        switch (path) {
            case "/" -> sendPageFile(exchange, "/index.html");
            case "/tags" ->
                sendJson(
                        exchange,
                        watched.monitor().tags().stream().map(ViewJson::tag).toList());
            case "/profile" ->
                sendJson(
                        exchange,
                        profiles.of(parameter(exchange, "epc")).stream()
                                .map(ViewJson::profile)
                                .toList());
            case "/metrics" ->
                send(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", Metrics.of(watched, log, clients));
            case "/events" ->
                stream(exchange, new EventFeed(log, exchange.getRequestHeaders().getFirst("Last-Event-ID")));
            case "/frames" -> stream(exchange, new PageFeed(watched, log));
            default -> sendPageFile(exchange, path);
        }
    }

    private void stream(HttpExchange exchange, Feed feed) throws IOException {
        if (clients.streaming.getAndUpdate(count -> Math.min(count + 1, MOST_STREAMS)) == MOST_STREAMS) {
            clients.refused.incrementAndGet();
            exchange.getResponseHeaders().set("Retry-After", "5");
            send(exchange, 503, TEXT, "The view has its " + MOST_STREAMS + " clients already.\n");
            return;
        }
        try {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream; charset=utf-8");
            exchange.sendResponseHeaders(200, 0);
            OutputStream out = exchange.getResponseBody();
            while (!log.hasEnded()) {
                write(out, feed.next().getBytes(UTF_8));
                feed.await();
            }
            write(out, feed.next().getBytes(UTF_8));
            threads.inTime(out::close);
        } catch (Feed.FellBehindException e) {
            clients.dropped.incrementAndGet();
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            clients.streaming.decrementAndGet();
        }
    }

    private void write(OutputStream out, byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; done += PIECE_BYTES) {
            int from = done;
            threads.inTime(() -> {
                out.write(bytes, from, Math.min(PIECE_BYTES, bytes.length - from));
                out.flush();
            });
        }
    }

    private static void sendPageFile(HttpExchange exchange, String path) throws IOException {
        Matcher name = PAGE_FILE.matcher(path);
        try (InputStream file = name.matches() ? Routes.class.getResourceAsStream("page" + path) : null) {
            if (file == null) {
                send(exchange, 404, TEXT, "There are /, /tags, /events, /profile?epc=EPC and /metrics.\n");
            } else {
                send(
                        exchange,
                        200,
                        PAGE_TYPES.get(name.group(1)) + "; charset=utf-8",
                        new String(file.readAllBytes(), UTF_8));
            }
        }
    }

    private static void sendJson(HttpExchange exchange, Object value) throws IOException {
        send(exchange, 200, "application/json", Json.line(value) + "\n");
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        exchange.sendResponseHeaders(status, body.length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
        }
    }

    /** It is empty if the query has none. The server has already refused a malformed escape. */
    private static String parameter(HttpExchange exchange, String name) {
        return Pattern.compile("&")
                .splitAsStream(
                        Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                .findFirst()
                .orElse("");
    }
}

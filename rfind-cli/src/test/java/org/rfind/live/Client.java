package org.rfind.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.rfind.internal.Json;

/** One connection to a view on loopback, on a bare socket so that it can misbehave. HTTP/1.0 spares it chunks. */
public final class Client implements AutoCloseable {
    /** Only a test that fails waits this long. */
    private static final int TIMEOUT_S = 60;

    private static final int BUFFER_BYTES = 1 << 16;

    private final Socket socket = new Socket();
    private final BufferedReader in;
    private final List<String> head = new ArrayList<>();

    /** Sends the text as it is. */
    Client(int port, String request) throws IOException {
        socket.setReceiveBufferSize(BUFFER_BYTES);
        socket.setSoTimeout(1000 * TIMEOUT_S);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        socket.getOutputStream().write(request.getBytes(UTF_8));
    }

    public static Client get(int port, String path, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of("GET " + path + " HTTP/1.0", "Host: localhost:" + port));
        lines.addAll(List.of(headers));
        return new Client(port, String.join("\r\n", lines) + "\r\n\r\n");
    }

    public static String text(int port, String path) throws IOException {
        try (Client client = get(port, path)) {
            assertTrue(client.status() == 200, client.head::toString);
            return client.rest();
        }
    }

    public static JsonNode json(int port, String path) throws IOException {
        return Json.mapper().readTree(text(port, path));
    }

    public static void waitUntil(String what, Callable<Boolean> holds) throws Exception {
        long untilNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_S);
        while (!holds.call()) {
            assertTrue(System.nanoTime() < untilNanos, "waited in vain until " + what);
            Thread.sleep(10);
        }
    }

    int status() throws IOException {
        if (head.isEmpty()) {
            for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
                head.add(line);
            }
        }
        return Integer.parseInt(head.get(0).substring(9, 12));
    }

    String header(String name) throws IOException {
        status();
        return head.stream()
                .filter(line -> line.regionMatches(true, 0, name + ": ", 0, name.length() + 2))
                .map(line -> line.substring(name.length() + 2))
                .findFirst()
                .orElse("");
    }

    /** The value of a stream's next field with this name, or null at its end. */
    String field(String name) throws IOException {
        String line;
        do {
            line = in.readLine();
        } while (line != null && !line.startsWith(name + ": "));
        return line == null ? null : line.substring(name.length() + 2);
    }

    public JsonNode data() throws IOException {
        return Json.mapper().readTree(field("data"));
    }

    String rest() throws IOException {
        StringBuilder text = new StringBuilder();
        in.lines().forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    /** Reads until the server has closed or reset the connection, and throws if it does neither. */
    void awaitEnd() throws IOException {
        try {
            in.transferTo(Writer.nullWriter());
        } catch (SocketException e) {
            // A reset is an end too.
        }
    }

    /** As {@link #awaitEnd}, but it returns at once. */
    boolean hasEnded() throws IOException {
        socket.setSoTimeout(1);
        try {
            awaitEnd();
            return true;
        } catch (SocketTimeoutException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}

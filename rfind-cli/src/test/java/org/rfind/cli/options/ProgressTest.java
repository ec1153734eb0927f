package org.rfind.cli.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String shown(boolean terminal) throws IOException {
        PrintStream err = System.err;
        ByteArrayOutputStream seen = new ByteArrayOutputStream();
        System.setErr(new PrintStream(seen, true, StandardCharsets.UTF_8));
        System.setProperty("rfind.terminal", Boolean.toString(terminal));
        try (Progress progress = new Progress("reading", 40)) {
            assertEquals(
                    30,
                    progress.counting(new ByteArrayInputStream(new byte[30])).read(new byte[99]));
        } finally {
            System.clearProperty("rfind.terminal");
            System.setErr(err);
        }
        return seen.toString(StandardCharsets.UTF_8);
    }

    @Test
    void isShownOnATerminalAndNowhereElse() throws IOException {
        assertTrue(shown(true).contains("reading  75%"));
        assertEquals("", shown(false));
    }
}

package org.rfind.internal;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.rfind.BadInputException;

/** Opens text as people save it, and writes files whole or not at all. */
public final class TextFiles {
    private static final int SNIFFED_BYTES = 1 << 16;

    /** Writes a file's content. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private TextFiles() {}

    public static Reader open(Path file) throws IOException {
        return decode(bytes(file));
    }

    public static InputStream bytes(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": a folder, where a file is needed");
        }
        return Files.newInputStream(file);
    }

    /** Follows a byte-order mark; without one, takes UTF-8 unless the first bytes show Windows-1252. */
    public static Reader decode(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(
                new FilterInputStream(raw) {
                    @Override
                    public int available() {
                        return 0; // A channel asks for its position here, which fails on a pipe.
                    }
                },
                SNIFFED_BYTES);
        in.mark(SNIFFED_BYTES);
        byte[] head = new byte[SNIFFED_BYTES];
        head = Arrays.copyOf(head, Math.max(0, in.read(head)));
        in.reset();
        String mark = HexFormat.of().formatHex(head, 0, Math.min(3, head.length));
        if (mark.startsWith("fffe") || mark.startsWith("feff")) {
            return new InputStreamReader(in, StandardCharsets.UTF_16);
        }
        if (mark.equals("efbbbf")) {
            in.skipNBytes(3);
        }
        // The last character may be cut in two.
        int damaged = new String(head, StandardCharsets.UTF_8)
                .replaceFirst("\uFFFD$", "")
                .indexOf('\uFFFD');
        return new InputStreamReader(in, damaged < 0 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"));
    }

    public static void write(Path file, Content content) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": a folder, where a file is to be written");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            writeInPlace(file, content); // A device or a pipe must not be replaced.
            return;
        }
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(file + ": the folder " + folder + " does not exist");
        }
        Path part = folder.resolve("." + target.getFileName() + "." + System.nanoTime() + ".part");
        try {
            writeInPlace(part, content);
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private static void writeInPlace(Path file, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            content.writeTo(out);
        }
    }
}

package org.rfind.internal;

import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import org.rfind.BadInputException;

/** Opens text as people save it, and writes files whole or not at all. */
public final class TextFiles {
    private static final int SNIFFED_BYTES = 1 << 16;

    /** The files that are being written. It is also the lock for making, moving and abandoning them. */
    private static final Set<Path> PARTS = new HashSet<>();

    private static boolean abandoned;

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
            writeAs(file, Files.newOutputStream(file), content); // A device or a pipe must not be replaced.
            return;
        }
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(file + ": the folder " + folder + " does not exist");
        }
        Path part = folder.resolve("." + target.getFileName() + "." + System.nanoTime() + ".part");
        try {
            writeAs(file, createPart(part, file), content);
            synchronized (PARTS) {
                requireNotAbandoned(file);
                Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            synchronized (PARTS) {
                PARTS.remove(part);
                Files.deleteIfExists(part);
            }
        }
    }

    /** For a program that is being ended: deletes what is half written, and refuses to write any more. */
    public static void abandonWrites() {
        synchronized (PARTS) {
            abandoned = true;
            PARTS.forEach(part -> part.toFile().delete());
        }
    }

    private static OutputStream createPart(Path part, Path file) throws IOException {
        synchronized (PARTS) {
            requireNotAbandoned(file);
            PARTS.add(part);
            try {
                return Files.newOutputStream(part);
            } catch (AccessDeniedException e) {
                throw new AccessDeniedException(file.toString());
            } catch (FileSystemException e) {
                throw new FileSystemException(
                        file.toString(), null, Objects.requireNonNullElse(e.getReason(), "it cannot be made"));
            }
        }
    }

    private static void requireNotAbandoned(Path file) throws IOException {
        if (abandoned) {
            throw new InterruptedIOException(file + ": not written, since the program was told to end");
        }
    }

    private static void writeAs(Path file, OutputStream bytes, Content content) throws IOException {
        try (Writer out = new BufferedWriter(
                new OutputStreamWriter(new NamedOutput(file, bytes), StandardCharsets.UTF_8.newEncoder()))) {
            content.writeTo(out);
        }
    }
}

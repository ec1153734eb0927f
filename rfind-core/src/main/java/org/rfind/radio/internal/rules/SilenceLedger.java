package org.rfind.radio.internal.rules;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.radio.RadioRules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds a {@link Silence} for all the readers that share it: in memory, or in a file for other processes too. Where the file
 * cannot tell what was sent, the longest silence is taken to be due. It is safe for any thread.
 */
public final class SilenceLedger {
    public static final String FILE_NAME = "silence";
    public static final SilenceLedger OF_PROCESS = new SilenceLedger(null, HostClock.SYSTEM);

    private static final Logger LOG = LoggerFactory.getLogger(RadioRules.class);
    private static final int LOCK_TRIES = 500;
    private static final long LOCK_PAUSE_NANOS = 2_000_000;

    /** A file's lock is the whole process's, so its threads need one of their own. */
    private static final Object FILES = new Object();

    private final @Nullable Path folder;
    private final HostClock clock;
    private boolean inMemory;
    private Silence kept;

    /** It touches no file until a reader needs one. */
    public SilenceLedger(@Nullable Path folder, HostClock clock) {
        this.folder = folder;
        this.clock = clock;
        kept = Silence.from(clock, Silence.NOBODY, 0);
    }

    public @Nullable Path folder() {
        return folder;
    }

    HostClock clock() {
        return clock;
    }

    /**
     * Replaces the entry, with nobody else in between, and returns the new one.
     *
     * @param longestS the silence to assume where the entry is lost
     */
    synchronized Silence update(double longestS, UnaryOperator<Silence> change) {
        if (folder != null && !inMemory) {
            try {
                synchronized (FILES) {
                    return updateFile(folder, longestS, change);
                }
            } catch (IOException | OverlappingFileLockException e) {
                LOG.warn(
                        "Cannot keep the timers in {} ({}). So the longest silence comes first, and no other process will"
                                + " know what this one sends",
                        folder,
                        e.toString());
                inMemory = true;
                kept = Silence.from(clock, Silence.NOBODY, longestS);
            }
        }
        kept = change.apply(kept.notInTheFuture(clock));
        return kept;
    }

    private Silence updateFile(Path in, double longestS, UnaryOperator<Silence> change) throws IOException {
        Path path = in.resolve(FILE_NAME);
        if (!Files.isDirectory(in)) {
            Files.createDirectories(in);
        }
        boolean created = path.toFile().createNewFile();
        if (!Files.isRegularFile(path)) {
            throw new IOException(path + " is not a plain file");
        }
        // Closing the file frees its lock. It is not synced, which could stall the radio and which only a power cut
        // needs.
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            lock(file);
            byte[] bytes = new byte[(int) Math.min(file.length(), 2 * Silence.BYTES)];
            file.readFully(bytes);
            Silence found = created && bytes.length == 0
                    ? Silence.from(clock, Silence.NOBODY, 0)
                    : parse(path, bytes, longestS);
            Silence changed = change.apply(found.notInTheFuture(clock));
            byte[] line = changed.toBytes();
            file.seek(0);
            file.write(line);
            file.setLength(line.length);
            return changed;
        }
    }

    private Silence parse(Path path, byte[] bytes, double longestS) {
        try {
            return Silence.parse(bytes);
        } catch (BadInputException e) {
            LOG.warn("{} is damaged: {}. So the longest silence comes first", path, e.getMessage());
            return Silence.from(clock, Silence.NOBODY, longestS);
        }
    }

    /** Others hold it for well under a millisecond, unless they are suspended. */
    private static void lock(RandomAccessFile file) throws IOException {
        for (int tries = 0; tries < LOCK_TRIES; tries++) {
            FileLock lock = file.getChannel().tryLock();
            if (lock != null) {
                return;
            }
            LockSupport.parkNanos(LOCK_PAUSE_NANOS);
        }
        throw new IOException("another process keeps the file locked");
    }
}

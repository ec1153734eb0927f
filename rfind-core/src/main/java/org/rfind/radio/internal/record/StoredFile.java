package org.rfind.radio.internal.record;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rfind.internal.Checks;
import org.rfind.internal.TextFiles;

/**
 * One of a recording's files, which is a stretch of a file on disk: all of it, or a member of an archive.
 *
 * @param name what messages call it
 */
record StoredFile(String name, Path container, long offset, long size) {
    static StoredFile of(Path file) throws IOException {
        Checks.require(!Files.isDirectory(file), file + ": a folder, where a file is needed");
        long size = Files.size(file);
        Checks.require(Files.isRegularFile(file), file + ": a pipe or a device; save it to a file first");
        return new StoredFile(file.toString(), file, 0, size);
    }

    Reader text() throws IOException {
        InputStream in = Channels.newInputStream(FileChannel.open(container).position(offset));
        return TextFiles.decode(new InputStream() {
            private long left = size;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] into, int at, int wanted) throws IOException {
                int count = left == 0 ? -1 : in.read(into, at, (int) Math.min(wanted, left));
                left -= Math.max(0, count);
                return count;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        });
    }
}

package org.rfind.radio.internal.record;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;

/**
 * Finds where the files in a tar archive lie, so that they can be read in place. It knows ustar, pax and GNU headers. A
 * tar library would add megabytes to every program that uses rfind.
 */
final class TarIndex {
    private static final int BLOCK = 512;
    private static final int MOST_MEMBERS = 100_000;
    private static final int LONGEST_EXTENDED_HEADER = 1 << 20;
    private static final Pattern PAX_RECORD = Pattern.compile("(?md)^\\d+ (path|size|GNU\\.sparse\\.name)=(.*)$");

    /** The first bytes of gzip, xz, zip, bzip2 and zstd, in hex. */
    private static final Pattern COMPRESSED = Pattern.compile("1f8b.*|fd377a58|504b0304|425a68.*|28b52ffd");

    private final Path archive;
    private final RandomAccessFile file;
    private final byte[] header = new byte[BLOCK];

    /** What extended headers have said of the next member. */
    private final Map<String, String> extended = new HashMap<>();

    private long position;

    private TarIndex(Path archive, RandomAccessFile file) {
        this.archive = archive;
        this.file = file;
    }

    /** The plain files by their paths. One that the archive's end cuts off is as long as what is there. */
    static Map<String, StoredFile> read(Path archive) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(archive.toFile(), "r")) {
            return new TarIndex(archive, file).members();
        }
    }

    private Map<String, StoredFile> members() throws IOException {
        Map<String, StoredFile> members = new LinkedHashMap<>();
        while (readHeader()) {
            char type = (char) header[156];
            boolean describesNext = "xLKg".indexOf(type) >= 0;
            long size =
                    !describesNext && extended.containsKey("size") ? parse(extended.get("size"), 10) : number(124, 12);
            long stored = Math.min(size, file.length() - position - BLOCK);
            if (type == 'x' || type == 'L') {
                readExtendedHeader(type, stored);
            } else if (!describesNext) {
                Checks.require(
                        type != 'S' && !extended.containsKey("GNU.sparse.name"),
                        archive + ": the archive holds a sparse file; unpack it first");
                if (type == '0' || type == 0 || type == '7') {
                    String path = extended.getOrDefault("path", path()).replaceFirst("^(\\.?/)++", "");
                    members.put(path, new StoredFile(archive + "/" + path, archive, position + BLOCK, stored));
                    Checks.require(members.size() <= MOST_MEMBERS, archive + ": too many files; unpack it first");
                }
                extended.clear();
            }
            position += BLOCK + (stored + BLOCK - 1) / BLOCK * BLOCK;
        }
        return members;
    }

    /** False at the archive's end. */
    private boolean readHeader() throws IOException {
        int length = (int) Math.max(0, Math.min(BLOCK, file.length() - position));
        Arrays.fill(header, (byte) 0);
        file.seek(position);
        file.readFully(header, 0, length);
        if (position > 0 && (length < BLOCK || Arrays.equals(header, new byte[BLOCK]))) {
            return false;
        }
        long sum = 0;
        for (int n = 0; n < BLOCK; n++) {
            sum += n >= 148 && n < 156 ? ' ' : Byte.toUnsignedInt(header[n]);
        }
        if (length < BLOCK || sum != number(148, 8)) {
            throw damaged();
        }
        return true;
    }

    private void readExtendedHeader(char type, long size) throws IOException {
        if (size > LONGEST_EXTENDED_HEADER) {
            throw damaged();
        }
        byte[] bytes = new byte[(int) size];
        file.readFully(bytes);
        if (type == 'L') {
            extended.put("path", text(bytes, 0, bytes.length));
            return;
        }
        for (Matcher record = PAX_RECORD.matcher(new String(bytes, StandardCharsets.UTF_8)); record.find(); ) {
            extended.put(record.group(1), record.group(2));
        }
    }

    /** GNU headers, whose magic ends in spaces, keep other things where ustar has the folder. */
    private String path() {
        String folder = text(header, 257, 6).equals("ustar") ? text(header, 345, 155) : "";
        return (folder.isEmpty() ? "" : folder + "/") + text(header, 0, 100);
    }

    /** Octal text, or binary after a first bit of 1, as for sizes from 8 GiB. */
    private long number(int at, int length) {
        if (header[at] < 0) {
            return parse(new BigInteger(1, header, at + 1, length - 1).toString(), 10);
        }
        String digits = text(header, at, length).strip();
        return digits.isEmpty() ? 0 : parse(digits, 8);
    }

    private long parse(String digits, int radix) {
        if (!digits.matches(radix == 8 ? "[0-7]+" : "\\d{1,18}")) {
            throw damaged();
        }
        return Long.parseLong(digits, radix);
    }

    private static String text(byte[] bytes, int at, int most) {
        int length = 0;
        while (length < most && bytes[at + length] != 0) {
            length++;
        }
        return new String(bytes, at, length, StandardCharsets.UTF_8);
    }

    private BadInputException damaged() {
        if (position > 0) {
            return new BadInputException(archive + ": the archive is damaged at byte " + position);
        }
        return new BadInputException(archive
                + (COMPRESSED.matcher(HexFormat.of().formatHex(header, 0, 4)).matches()
                        ? ": the archive is compressed; unpack it first"
                        : ": not a SigMF archive, which is a tar file"));
    }
}

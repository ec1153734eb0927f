package org.rfind.radio.internal.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.rfind.BadInputException;
import org.rfind.internal.Text;

/**
 * What a recording's captures say of its data: where time jumps, and where headers stand among the samples. The list is
 * streamed, since some recorders write a capture for every packet.
 */
final class Captures {
    static final Captures NONE = new Captures(new long[0], new long[] {0}, new long[] {0});

    private static final long ABSENT = -1;

    /** Far beyond any file, and small enough that sums do not overflow. */
    private static final long MOST_HEADER_BYTES = 1L << 53;

    private final long[] gapsBefore;

    /** The first sample of each run of samples with no header among them, and all the headers' bytes before it. */
    private final long[] chunkStarts;

    private final long[] headerBytes;

    private Captures(long[] gapsBefore, long[] chunkStarts, long[] headerBytes) {
        this.gapsBefore = gapsBefore;
        this.chunkStarts = chunkStarts;
        this.headerBytes = headerBytes;
    }

    /** Reads metadata that is known to be a valid JSON object. {@code offset} is its {@code core:offset}. */
    static Captures read(StoredFile meta, long offset) throws IOException {
        try (Reader in = meta.text();
                JsonParser json = new JsonFactory().createParser(in)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                if (json.nextToken() != JsonToken.VALUE_NULL && key.equals("captures")) {
                    return new ListReader(meta.name(), json, offset).read();
                }
                json.skipChildren();
            }
            return NONE;
        }
    }

    /** The first sample after this one that does not follow its neighbour in time, or {@link Long#MAX_VALUE}. */
    long segmentEnd(long sample) {
        return next(gapsBefore, sample);
    }

    /** The first sample after this one that has a header before it, or {@link Long#MAX_VALUE}. */
    long chunkEnd(long sample) {
        return next(chunkStarts, sample);
    }

    long headerBytesBefore(long sample) {
        return headerBytes[countUpTo(chunkStarts, sample) - 1];
    }

    /** How many whole samples so many bytes hold. Captures that start beyond them count for nothing. */
    long samplesIn(long bytes, int sampleBytes) {
        long samples = 0;
        for (int k = 0; k < chunkStarts.length && chunkStarts[k] <= samples; k++) {
            long end = k + 1 < chunkStarts.length ? chunkStarts[k + 1] : Long.MAX_VALUE;
            samples = Math.max(samples, Math.min(end, (bytes - headerBytes[k]) / sampleBytes));
        }
        return samples;
    }

    private static long next(long[] rising, long sample) {
        int index = countUpTo(rising, sample);
        return index < rising.length ? rising[index] : Long.MAX_VALUE;
    }

    private static int countUpTo(long[] rising, long sample) {
        int found = Arrays.binarySearch(rising, sample);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static final class ListReader {
        private final String source;
        private final JsonParser json;
        private final LongStream.Builder gapsBefore = LongStream.builder();
        private final LongStream.Builder chunkStarts = LongStream.builder().add(0);
        private final LongStream.Builder headerBytes = LongStream.builder();
        private long offset;
        private long lastStart = ABSENT;
        private long clockAhead;
        private long chunkStart;
        private long allHeaderBytes;

        ListReader(String source, JsonParser json, long offset) {
            this.source = source;
            this.json = json;
            this.offset = offset;
        }

        Captures read() throws IOException {
            require(json.currentToken() == JsonToken.START_ARRAY, "captures must be a list");
            while (json.nextToken() != JsonToken.END_ARRAY) {
                require(json.currentToken() == JsonToken.START_OBJECT, "a capture must be an object");
                readCapture();
            }
            return new Captures(
                    gapsBefore.build().sorted().distinct().toArray(),
                    chunkStarts.build().toArray(),
                    headerBytes.add(allHeaderBytes).build().toArray());
        }

        private void readCapture() throws IOException {
            long start = ABSENT;
            long globalIndex = ABSENT;
            long header = 0;
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                json.nextToken();
                switch (key) {
                    case "core:sample_start" -> start = count(key);
                    case "core:global_index" -> globalIndex = count(key);
                    case "core:header_bytes" -> header = Math.max(0, count(key));
                    default -> json.skipChildren();
                }
            }
            require(
                    start != ABSENT || lastStart == ABSENT || (globalIndex == ABSENT && header == 0),
                    "the capture has no key 'core:sample_start'");
            start = Math.max(0, start);
            if (lastStart == ABSENT && start < offset) {
                offset = 0; // Its writer counts from the file's start all the same.
            }
            if (globalIndex != ABSENT) {
                if (lastStart != ABSENT && globalIndex - start != clockAhead) {
                    gapsBefore.add(start - offset);
                }
                clockAhead = globalIndex - start;
            }
            if (header > 0) {
                addHeader(start - offset, header);
            }
            lastStart = start;
        }

        private void addHeader(long sample, long bytes) {
            require(sample >= chunkStart, "captures must be in the order of their core:sample_start");
            require(bytes < MOST_HEADER_BYTES - allHeaderBytes, "core:header_bytes is larger than any file");
            if (sample > chunkStart) {
                headerBytes.add(allHeaderBytes);
                chunkStarts.add(sample);
                chunkStart = sample;
            }
            allHeaderBytes += bytes;
        }

        /** A sample counter may pass 2^53, so whole numbers do not go by way of a double. */
        private long count(String key) throws IOException {
            JsonToken token = json.currentToken();
            if (token == JsonToken.VALUE_NULL) {
                return ABSENT;
            }
            double value = token.isNumeric() ? Double.parseDouble(json.getText()) : Double.NaN;
            if (!(value >= 0 && value < 0x1p63 && value == Math.rint(value))) {
                throw error(key + " must be a whole number, 0 or more, not " + Text.quote(json.getText()));
            }
            return token == JsonToken.VALUE_NUMBER_INT ? Long.parseLong(json.getText()) : (long) value;
        }

        private void require(boolean holds, String cause) {
            if (!holds) {
                throw error(cause);
            }
        }

        private BadInputException error(String cause) {
            return new BadInputException(
                    source + ":" + json.currentTokenLocation().getLineNr() + ": " + cause);
        }
    }
}

package org.rfind.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.function.Executable;
import org.rfind.BadInputException;
import org.rfind.Site;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.Frame;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.ListeningSource;
import org.rfind.gen2.RecordingDecoder;
import org.rfind.io.Touchstone;
import org.rfind.source.TagReader;

/**
 * Other people's recordings and Touchstone files, when damaged, either still read or give our own exception, which names
 * the file. The damage mostly swaps whole words, so that it gets past the syntax to what the words mean.
 */
class DamagedRecordingProperties {
    private static final Path FOLDER = Path.of("target/damaged-recordings");
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\[[\\w -]+]|[\\w.+-]+");
    private static final List<String> ODD_WORDS = List.of(
            ("0 1 -1 3 0.5 99 16384 1e4 1e10 1e18 1e300 1e999 2147483648 9223372036854775807 99999999999999999999"
                            + " null true [] {} \"\" \"..\" \"\\u0000\" \"ru8\" \"cf64_be\" Lower Full DB \n")
                    .split(" ", -1));

    private static final String META = """
            {"global": {"core:datatype": "cf32_le", "core:sample_rate": 250000, "core:num_channels": 2, "core:offset": 10,
              "core:dataset": "r.dat", "core:trailing_bytes": 16, "core:metadata_only": false},
             "captures": [{"core:sample_start": 10, "core:global_index": 50, "core:header_bytes": 16},
              {"core:sample_start": 20, "core:global_index": 70, "core:header_bytes": 32, "core:frequency": 9e8}],
             "annotations": [{"core:sample_start": 10}]}
            """;

    private static byte[] stored(String name) throws IOException {
        return Files.readAllBytes(StoredFormatsTest.SAMPLES.resolve(name));
    }

    private static Path write(String name, byte[] bytes) throws IOException {
        return Files.write(Files.createDirectories(FOLDER).resolve(name), bytes);
    }

    private static byte[] swapWords(String text, Random random) {
        for (int swaps = 1 + random.nextInt(2); swaps > 0; swaps--) {
            List<MatchResult> words = WORD.matcher(text).results().toList();
            MatchResult lost = words.get(random.nextInt(words.size()));
            String other = random.nextInt(4) == 0
                    ? words.get(random.nextInt(words.size())).group()
                    : ODD_WORDS.get(random.nextInt(ODD_WORDS.size()));
            text = text.substring(0, lost.start()) + other + text.substring(lost.end());
        }
        return cutNowAndThen(text.getBytes(ISO_8859_1), random);
    }

    private static byte[] cutNowAndThen(byte[] bytes, Random random) {
        return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    private static void assertReadsOrIsRefused(Executable use) {
        assertTimeoutPreemptively(Duration.ofSeconds(60), () -> {
            try {
                use.execute();
            } catch (BadInputException | NoSuchFileException refusal) {
                assertTrue(refusal.getMessage().contains(FOLDER.toString()), refusal::toString);
            }
        });
    }

    private static long rn16s(RecordingDecoder decoder, Path recording) throws IOException {
        List<Frame> frames = new ArrayList<>();
        decoder.warnings(warning -> {}).read(recording, frames::add);
        return frames.stream().filter(frame -> frame.kind() == Frame.Kind.RN16).count();
    }

    @Property(seed = "1", tries = 120)
    void metadata(@ForAll long seed) throws IOException {
        write("r.dat", stored("recording.sigmf-data"));
        Path meta = write("r.sigmf-meta", swapWords(META, new Random(seed)));
        assertReadsOrIsRefused(() -> rn16s(new RecordingDecoder(), meta));
    }

    /** Most headers get a good checksum again, as that would otherwise hide every other fault. */
    @Property(seed = "2", tries = 100)
    void anArchive(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] tar = stored("../foreign/archive.sigmf");
        List<Integer> headers = new ArrayList<>();
        for (int at = 0; at < tar.length; at += 512) {
            if (new String(tar, at + 257, 5, ISO_8859_1).equals("ustar")) {
                headers.add(at);
            }
        }
        assertEquals(6, headers.size());
        int header = headers.get(random.nextInt(headers.size()));
        int[] fields = {random.nextInt(100), 124, 124 + random.nextInt(12), 156, 257, 345, 512 + random.nextInt(200)};
        tar[header + fields[random.nextInt(fields.length)]] =
                (byte) "\0\200\377\n/ 0257LKSxg".charAt(random.nextInt(15));
        if (random.nextInt(8) > 0) {
            Arrays.fill(tar, header + 148, header + 156, (byte) ' ');
            int sum = new String(tar, header, 512, ISO_8859_1).chars().sum();
            ByteBuffer.wrap(tar).put(header + 148, "%06o".formatted(sum).getBytes(ISO_8859_1));
        }
        Path archive = write("all.sigmf", cutNowAndThen(tar, random));
        assertReadsOrIsRefused(() -> rn16s(new RecordingDecoder(), archive));
    }

    /** Any bytes are samples, so nothing here is refused. */
    @Property(seed = "3", tries = 50)
    void bareSamples(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] twoChannels = stored("recording.sigmf-data");
        ByteBuffer carrier = ByteBuffer.allocate(twoChannels.length / 2).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < twoChannels.length; at += 16) {
            carrier.put(twoChannels, at, 8);
        }
        float[] odd = {Float.NaN, Float.POSITIVE_INFINITY, Float.MAX_VALUE, -1e30f, Float.MIN_VALUE, 0, 1};
        for (int runs = random.nextInt(4); runs > 0; runs--) {
            float value = odd[random.nextInt(odd.length)];
            int from = random.nextInt(carrier.limit() / 4);
            for (int n = from + (1 << random.nextInt(9)); n > from; n--) {
                carrier.putFloat(4 * n % carrier.limit(), value);
            }
        }
        String[] datatypes = {"cf32_le", "cf32_le", "cf32_le", "cf32_be", "cf64_le", "ru32_le", "ci16_le", "cu8"};
        double[] ratesHz = {250e3, 250e3, 250e3, 200e3, 500e3, 1e4, 1e10};
        RecordingDecoder decoder = new RecordingDecoder()
                .datatype(datatypes[random.nextInt(datatypes.length)])
                .sampleRateHz(ratesHz[random.nextInt(ratesHz.length)]);
        Path bare = write("bare.cfile", cutNowAndThen(carrier.array(), random));
        assertTrue(assertTimeoutPreemptively(Duration.ofSeconds(60), () -> rn16s(decoder, bare)) <= 2);
    }

    @Property(seed = "4", tries = 60)
    void aListeningRecording(@ForAll long seed) throws IOException {
        write("l.sigmf-data", stored("listening.sigmf-data"));
        Path meta = write(
                "l.sigmf-meta", swapWords(new String(stored("listening.sigmf-meta"), ISO_8859_1), new Random(seed)));
        Site site = Site.read(StoredFormatsTest.SAMPLES.resolve("site.json"));
        assertReadsOrIsRefused(() -> {
            try (TagReader reader = TagReader.builder(
                            ListeningSource.replay(meta, site, LinkProfile.of(Encoding.FM0, 80e3)), site)
                    .build()) {
                reader.sweep(Duration.ofDays(1));
            }
        });
    }

    @Property(seed = "5", tries = 200)
    void aTouchstoneFile(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Path file = write("a.ts", swapWords(new String(stored("../foreign/triangle.ts"), ISO_8859_1), random));
        assertReadsOrIsRefused(() -> Touchstone.read(file, 1 + random.nextInt(3), 1 + random.nextInt(3))
                .reads("", "a"));
    }
}

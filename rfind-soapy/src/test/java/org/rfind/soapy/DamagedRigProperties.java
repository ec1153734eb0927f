package org.rfind.soapy;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rfind.BadInputException;
import org.rfind.radio.ListeningCapabilities;

/** A damaged rig file either gives a rig that makes sense, or our own exception with its place. */
class DamagedRigProperties {
    private static final Path FILE = Path.of("target/damaged-rig.json");
    private static final Pattern VALUE = Pattern.compile("\"[^\"]*\"|[\\d.e]+|\\{[^{}]*}|\\[[^\\[\\]]*]");
    private static final List<String> VALUES = List.of(
            "0 -1 1 2 15 0.5 65536 2147483647 4e6 61.44e6 1e300 1e999 null true [] {} [0] [{}] \"\" \"reference\" \"driver=\""
                    .split(" "));

    @Property(seed = "1", tries = 400)
    void withAValueReplaced(@ForAll boolean two, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String text = Files.readString(two ? SoapyRigTest.TWO_CHANNELS : SoapyRigTest.ONE_CHANNEL);
        MatchResult value = VALUE.matcher(text)
                .region(random.nextInt(text.length() - 20), text.length())
                .results()
                .findFirst()
                .orElseThrow();
        Files.writeString(
                FILE,
                text.substring(0, value.start())
                        + VALUES.get(random.nextInt(VALUES.size()))
                        + text.substring(value.end()));
        assertReadsOrSaysWhere();
    }

    @Property(seed = "2", tries = 300)
    void withBytesChangedOrCutOff(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = Files.readAllBytes(SoapyRigTest.TWO_CHANNELS);
        for (int changes = random.nextInt(3); changes >= 0; changes--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        Files.write(FILE, random.nextInt(4) > 0 ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
        assertReadsOrSaysWhere();
    }

    private static void assertReadsOrSaysWhere() throws IOException {
        try {
            ListeningCapabilities radio = SoapyRig.read(FILE).capabilities();
            assertTrue(radio.sampleRateHz() >= 1.9e6 && radio.sampleRateHz() <= 2.6e6);
            assertTrue(radio.maxSpanHz() >= (radio.maxTones() - 1) * radio.sampleRateHz());
        } catch (BadInputException refusal) {
            assertTrue(refusal.getMessage().startsWith(FILE + ":"), refusal.getMessage());
        }
    }
}

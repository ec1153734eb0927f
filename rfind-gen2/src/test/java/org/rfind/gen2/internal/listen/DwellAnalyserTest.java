package org.rfind.gen2.internal.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.TagRead;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.ListeningCounter;

/** Strengths are one reply's energy over the noise's density, at one antenna. Decoding needs about 30 dB. */
class DwellAnalyserTest {
    private static final LinkProfile MILLER_4 = link(Encoding.MILLER_4, 274e3, true);
    private static final double MILLER_4_REPLY_S = 151 * 4 / 274e3;

    @ParameterizedTest
    @CsvSource({
        "FM0, 160e3, false",
        "FM0, 640e3, true",
        "MILLER_2, 320e3, false",
        "MILLER_4, 274e3, true",
        "MILLER_8, 170.6e3, true"
    })
    void learnsSerialEpcsOnAStrongToneAndMeasuresThemOnAWeakOne(Encoding encoding, double blfHz, boolean longPilot) {
        Air air = new Air(link(encoding, blfHz, longPilot), 3, 1).withRoll(8, 1, 1);
        assertEquals(0, air.listen(1, 1, 20).reads);

        Air.Tally strong = air.listen(1, 2, 36);
        assertTrue(strong.found() == 1 && strong.wrong == 0, strong::toString);

        Air.Tally weak = air.listen(2, 2, 20);
        assertTrue(weak.found() >= 0.85 && weak.wrong == 0 && weak.spread() < 1.6, weak::toString);
    }

    @Test
    void findsAnnouncedEpcsThatAreNeverStrongEnoughToDecode() {
        Air unaided = new Air(MILLER_4, 1, 2).withRoll(6, 1, 1);
        assertEquals(0, unaided.listen(3, 2, 27).reads);

        Air air = new Air(MILLER_4, 1, 2).withRoll(5, 1, 1);
        air.tags.add(new Air.Tag("E28011606000020B", true, 0.11, -0.02));
        air.announced().listen(3, 2, 27);
        Air.Tally tally = air.listen(2, 2, 23);
        assertTrue(tally.found() >= 0.9 && tally.wrong == 0, tally::toString);
    }

    /** It prints the sensitivity that docs/figures.md gives. */
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "run it with -Drfind.slow=true")
    @ParameterizedTest
    @CsvSource({
        "blind, 1, 58, 0.7",
        "announced, 1, 54, 0.5",
        "known, 1, 49, 0.9",
        "known, 1, 46, 0.5",
        "known, 1, 44, 0.1",
        "known, 3, 44, 0.8",
        "wandering, 1, 54, 0.85",
        "wandering, 1, 51, 0"
    })
    void sensitivity(String start, int antennas, double dbHz, double leastShare) {
        double replyDb = dbHz + 10 * Math.log10(MILLER_4_REPLY_S);
        Air.Tally all = new Air.Tally();
        for (int seed = 0; seed < 8; seed++) {
            Air air = new Air(MILLER_4, antennas, seed).withRoll(12, 1, 1);
            air.tags.forEach(tag -> tag.wander = start.equals("wandering") ? 0.004 : 0);
            if (start.equals("known") || start.equals("wandering")) {
                air.listen(1, 2, 40);
                all.add(air.listen(4, 2, replyDb));
            } else {
                all.add((start.equals("blind") ? air : air.announced()).listen(1, 2, replyDb));
            }
        }
        System.out.println(start + ", " + antennas + " antennas, " + dbHz + " dB-Hz: " + all);
        assertTrue(all.found() >= leastShare && all.wrong == 0, all::toString);
    }

    @Test
    void tellsSerialEpcsApartWhenTheirClocksAreAlike() {
        Air air = new Air(MILLER_4, 1, 3).withRoll(8, 0, 0);
        air.listen(1, 2, 36);
        Air.Tally tally = air.listen(6, 2, 24);
        assertTrue(tally.found() >= 0.9 && tally.wrong == 0, tally::toString);
    }

    @Test
    void doesNotMeasureAnUnknownNeighbourAsAKnownTag() {
        Air air = new Air(MILLER_4, 1, 4).withRoll(7, 0, 0);
        List<Air.Tag> strangers = new ArrayList<>(air.tags.subList(1, 7));
        air.tags.removeAll(strangers);
        assertEquals(1, air.listen(1, 2, 36).reads);

        air.tags.clear();
        air.tags.addAll(strangers);
        assertEquals(0, air.listen(6, 2, 24).reads);
    }

    @Test
    void learnsTheWeakTagsOfARollFromItsStrongOnesAndInventsNone() {
        Air air = new Air(MILLER_4, 1, 12).withRoll(18, 1, 1);
        List<Air.Tag> weak = new ArrayList<>(air.tags.subList(2, 18));
        air.tags.removeAll(weak);
        air.listen(1, 2, 36);
        air.tags.addAll(weak);
        // These are too far along the roll to be tried.
        air.tags.add(new Air.Tag("3034257BF7194E4000001B80", false, 0.02, 0));
        air.tags.add(new Air.Tag("3034257BF7194E4000009A83", false, -0.05, 0));
        assertEquals(0, air.listen(8, 2, 28).wrong);
        List<String> real = air.tags.stream().map(tag -> tag.epc).toList();
        List<String> learnt = air.roster.tags().stream().map(tag -> tag.epc).toList();
        assertTrue(real.containsAll(learnt), learnt::toString);
        // Decoding alone learns about half.
        assertTrue(weak.stream().filter(tag -> learnt.contains(tag.epc)).count() >= 13, learnt::toString);
    }

    @Test
    void followsAClockThatJumps() {
        Air air = new Air(MILLER_4, 1, 5).withRoll(3, 0.5, 0.5);
        air.listen(1, 2, 36);
        air.tags.forEach(tag -> tag.clock += 0.04);
        air.listen(2, 2, 28);
        assertEquals(1, air.listen(1, 2, 23).found());
    }

    @ParameterizedTest
    @CsvSource({"FM0, 160e3, 0.01", "MILLER_4, 274e3, 0.004", "MILLER_8, 170.6e3, 0.003"})
    void followsAClockThatWandersWithinAStrongReply(Encoding encoding, double blfHz, double wander) {
        Air air = new Air(link(encoding, blfHz, true), 1, 11).withRoll(6, 1, 0.5);
        air.tags.forEach(tag -> tag.wander = wander);
        air.listen(1, 2, 38);
        Air.Tally tally = air.listen(3, 2, 31);
        assertTrue(tally.found() >= 0.9 && tally.wrong == 0, tally::toString);
    }

    /** So near the noise, Miller-8 one chip off often fits better than the truth. */
    @Test
    void dropsAToneRatherThanTurnItByPi() {
        Air air = new Air(link(Encoding.MILLER_8, 320e3, false), 1, 6).withRoll(6, 1, 0.2);
        air.listen(1, 2, 38);
        Air.Tally tally = air.listen(14, 2, 18);
        assertTrue(tally.reads > 15 && tally.wrong == 0, tally::toString);
        assertTrue(air.counters.snapshot().count(ListeningCounter.UNSURE_TONES) > 5);
    }

    @Test
    void addsUpADwellsReplies() {
        Air air = new Air(MILLER_4, 1, 7).withRoll(1, 1, 1);
        air.listen(1, 2, 36);
        double one = reads(air, air.render(1, 26)).get(0).noiseVariance();
        assertEquals(8, one / reads(air, air.render(8, 26)).get(0).noiseVariance(), 1.6);
    }

    @Test
    void dropsTheSettlingHoweverLongItIs() {
        Air air = new Air(MILLER_4, 1, 8).withRoll(1, 1, 1);
        Visit visit = air.render(4, 36);
        // The antenna alone is off, and the reference only rings, so nothing but dropping these samples can help.
        for (int n = 0; n < 0.4 * visit.count(); n++) {
            turn(visit, 0, n, 1);
            turn(visit, 1, n, 0.5 * Math.sin(n / 40.0));
        }
        assertEquals(0, air.errorRad(reads(air, visit).get(0)), 0.05);
    }

    @Test
    void measuresNothingWithoutAReferenceOrOnAnOverloadedOrDeadAntenna() {
        Air air = new Air(MILLER_4, 2, 9).withRoll(1, 1, 1);
        Visit visit = air.render(2, 36);
        Visit clipped = new Visit(visit.ports(), 0, visit.count(), visit.i(), visit.q(), Set.of("rx0"));
        assertEquals(
                List.of("rx1"),
                reads(air, clipped).stream().map(TagRead::antenna).toList());
        assertEquals(List.of("rx0"), air.counters.snapshot().clippingAntennas());

        Arrays.fill(visit.i()[1], 0);
        Arrays.fill(visit.q()[1], 0);
        assertEquals(
                List.of("rx0"), reads(air, visit).stream().map(TagRead::antenna).toList());

        Arrays.fill(visit.i()[2], 0);
        Arrays.fill(visit.q()[2], 0);
        assertEquals(List.of(), reads(air, visit));
        assertEquals(1, air.counters.snapshot().count(ListeningCounter.LOST_REFERENCES));
    }

    @Test
    void forgetsATagThatHasGone() {
        Air air = new Air(MILLER_4, 1, 10).withRoll(2, 1, 1);
        air.listen(1, 2, 36);
        air.tags.remove(0);
        for (int pass = 0; pass < 4; pass++) {
            assertEquals(2, air.roster.size());
            air.listen(1, 1, 30);
            air.roster.endPass();
        }
        assertEquals(1, air.roster.size());
    }

    private static void turn(Visit visit, int port, int n, double rad) {
        float re = visit.i()[port][n];
        float im = visit.q()[port][n];
        visit.i()[port][n] = (float) (re * Math.cos(rad) - im * Math.sin(rad));
        visit.q()[port][n] = (float) (re * Math.sin(rad) + im * Math.cos(rad));
    }

    private static List<TagRead> reads(Air air, Visit visit) {
        return air.analyser.analyse(900e6, List.of(visit).iterator(), () -> false).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static LinkProfile link(Encoding encoding, double blfHz, boolean longPilot) {
        return LinkProfile.builder(encoding, blfHz).longPilot(longPilot).build();
    }
}

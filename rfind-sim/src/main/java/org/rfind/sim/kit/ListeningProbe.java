package org.rfind.sim.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.internal.math.FastTrig;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioResult;
import org.rfind.sim.kit.Capture.Level;

/** Works a started listening radio for the kit, and keeps count of its tones and its view. */
final class ListeningProbe {
    /** Enough for a phase or a level. */
    static final double GLANCE_S = 1e-3;

    /** Enough for the rate at which a phase turns. */
    static final double LOOK_S = 10e-3;

    final ListeningRadio radio;
    final ListeningCapabilities capabilities;
    final int referenceView;
    private int tones = 1;
    private int view;

    ListeningProbe(ListeningRadio radio) {
        this.radio = radio;
        capabilities = radio.capabilities();
        referenceView = IntStream.range(0, views())
                .filter(index -> capabilities.views().get(index).contains(ListeningCapabilities.REFERENCE))
                .findFirst()
                .orElseThrow();
        radio.start();
    }

    int views() {
        return capabilities.views().size();
    }

    List<String> ports() {
        return capabilities.views().get(view);
    }

    /** Tunes, and lets the declared settling pass. */
    void tune(double[] tonesHz, double eirpDbm) {
        ok("tune", radio.tune(tonesHz, eirpDbm));
        tones = tonesHz.length;
        listen(capabilities.settleS());
    }

    void select(int index) {
        ok("select", radio.select(index));
        view = index;
    }

    void restart() {
        radio.stop();
        radio.start();
        view = 0;
        tones = 1;
    }

    /** Arrays for one stream more than the radio can ever have. */
    float[][] arrays(int length) {
        return new float[mostStreams(capabilities) + 1][length];
    }

    static int mostStreams(ListeningCapabilities radio) {
        return radio.maxTones()
                * radio.views().stream().mapToInt(List::size).max().orElseThrow();
    }

    int streams() {
        return tones * ports().size();
    }

    int samples(double seconds) {
        return (int) Math.ceil(seconds * capabilities.sampleRateHz());
    }

    /** Each of the streams that there are now. */
    List<Capture> listen(double seconds) {
        int count = samples(seconds);
        float[][] i = arrays(count);
        float[][] q = arrays(count);
        double fromS = radio.timeS();
        ok("receive", radio.receive(count, i, q, 0));
        return IntStream.range(0, streams())
                .mapToObj(stream -> new Capture(i[stream], q[stream], fromS, capabilities.sampleRateHz()))
                .toList();
    }

    /** The reference's stream for each tone. */
    List<Capture> reference(double seconds) {
        if (!ports().contains(ListeningCapabilities.REFERENCE)) {
            select(referenceView);
        }
        int port = ports().indexOf(ListeningCapabilities.REFERENCE);
        List<Capture> all = listen(seconds);
        return IntStream.range(0, tones)
                .mapToObj(tone -> all.get(tone * ports().size() + port))
                .toList();
    }

    /** Every stream of every view, over the reference as it was at that time. */
    List<Level> overReference() {
        List<Level> ratios = new ArrayList<>();
        List<Capture> before = reference(LOOK_S);
        for (int index = 0; index < views(); index++) {
            select(index);
            int ports = ports().size();
            List<Capture> heard = listen(GLANCE_S);
            List<Capture> after = reference(LOOK_S / 2);
            for (int stream = 0; stream < heard.size(); stream++) {
                Capture antenna = heard.get(stream);
                Capture reference = after.get(stream / ports);
                double referenceRad = phaseBetweenRad(before.get(stream / ports), reference, antenna.middleS());
                ratios.add(new Level(antenna.amplitude() / reference.amplitude(), antenna.phaseRad() - referenceRad));
            }
            before = after;
        }
        return ratios;
    }

    static void ok(String call, RadioResult result) {
        assertEquals(
                RadioResult.OK, result, "rule 7: " + call + " reported a fault, and the kit needs a run with none");
    }

    private static double phaseBetweenRad(Capture before, Capture after, double timeS) {
        double spanS = after.middleS() - before.middleS();
        double expectedRad = spanS * (before.radPerS() + after.radPerS()) / 2;
        double turnedRad = expectedRad + FastTrig.wrap(after.phaseRad() - before.phaseRad() - expectedRad);
        return before.phaseRad() + turnedRad * (timeS - before.middleS()) / spanS;
    }
}

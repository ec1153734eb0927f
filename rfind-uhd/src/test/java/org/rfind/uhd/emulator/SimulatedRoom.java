package org.rfind.uhd.emulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rfind.radio.RadioResult.OK;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.Tag;

/** The simulator's room and tags. Its radio is made instant, since the emulator has delays and settling of its own. */
public final class SimulatedRoom implements Room {
    private final SimulatedRadio radio;
    private final SampleBuffer heard;
    private long origin = -1;

    public SimulatedRoom(Scene scene, int maxTones) {
        radio = SimulatedRadio.builder(scene, RATE_HZ)
                .retuneS(0)
                .turnaroundS(0)
                .tonesPerHop(maxTones)
                .build();
        radio.start(maxTones);
        heard = new SampleBuffer(radio.capabilities(), maxTones, MOST_SAMPLES);
    }

    /** The simulator's furnished office, with the first few of its three receive antennas, and a tag 2 m away. */
    public static Scene office(long seed, int antennas) {
        Scene scene = Scenes.office(seed, 0);
        Site.Builder site = Site.builder()
                .transmit(scene.site().antennas().get(0).transmit())
                .boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP)
                .tagTiltSigmaDeg(scene.site().tagTiltSigmaDeg())
                .bounds(scene.site().bounds());
        scene.site().antennas().subList(0, antennas).forEach(antenna -> site.receive(antenna.id(), antenna.position()));
        RandomGenerator random = new SplittableRandom(seed);
        Tag tag = Tag.builder(Scenes.randomEpc(random), Scenes.randomPlace(scene, 2, 2, random))
                .scattered(random)
                .build();
        return scene.withSite(site.build()).withTags(List.of(tag));
    }

    public void setTagsOf(Scene scene) {
        radio.setTags(scene.tags());
    }

    @Override
    public void tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        assertEquals(OK, radio.tuneCarrier(own(atSample), frequencyHz, eirpDbm));
    }

    @Override
    public void tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        assertEquals(OK, radio.tuneSensing(own(atSample), frequenciesHz, eirpDbm));
    }

    @Override
    public SampleBuffer hear(long fromSample, int count, float[] envelope, boolean gateOpen) {
        long from = own(fromSample);
        assertEquals(OK, radio.transmit(from, envelope, count));
        if (gateOpen) {
            assertEquals(OK, radio.gateSensing(from, from + count));
        }
        assertEquals(OK, radio.receive(from, count, heard, 0));
        return heard;
    }

    private long own(long sample) {
        origin = origin < 0 ? sample : origin;
        return sample - origin;
    }
}

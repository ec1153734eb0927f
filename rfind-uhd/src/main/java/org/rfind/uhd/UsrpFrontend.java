package org.rfind.uhd;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.radio.Capabilities;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.uhd.internal.capi.TuningProbe;
import org.rfind.uhd.internal.capi.Uhd;
import org.rfind.uhd.internal.rig.DeviceGroup;
import org.rfind.uhd.internal.rig.RigLayout;
import org.rfind.uhd.internal.rig.StreamDelays;
import org.rfind.uhd.internal.stream.DeviceWorker;
import org.rfind.uhd.internal.stream.StreamingRig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A rig of USRP N210 as a {@link RadioFrontend}, through libuhd 3.15 or later. It has run against an emulator of the
 * N210, and on no physical radio.
 *
 * <p>It follows the SPI's rules on threads. While started it has up to three daemon threads for each device, which make
 * every call to UHD, so the timed calls only queue, and allocate nothing. A device that stays silent gives one {@link
 * RadioResult#TIMEOUT} and then a {@link RadioException}, after which the frontend can only be closed.
 */
public final class UsrpFrontend implements RadioFrontend {
    private static final Logger LOG = LoggerFactory.getLogger(UsrpFrontend.class);
    private static final Duration STOP_WAIT = Duration.ofSeconds(1);
    private static final Duration WAIT_AFTER_FAILURE = Duration.ofMillis(200);

    /** Beyond this, sample numbers would overflow as ticks. It is centuries away. */
    private static final long LAST_SAMPLE = Long.MAX_VALUE / 1024;

    private final RigLayout rig;

    private final DeviceGroup group;
    private final Object lifeCycle = new Object();

    /** The newest, kept after it stops for its failure and its threads. */
    private volatile @Nullable StreamingRig latest;

    private volatile boolean started;
    private boolean closed;

    private UsrpFrontend(RigLayout rig) {
        this.rig = rig;
        new StreamDelays(rig).warnings().forEach(LOG::warn);
        group = new DeviceGroup(rig, TuningProbe.REAL);
    }

    /**
     * Opens and checks every device, with the transmitters off. Setting their clocks takes two pulses of the PPS.
     *
     * @throws RadioException if libuhd is missing, or a device is absent, has the wrong board, refuses a setting, or
     *     lacks the clock or the PPS
     */
    public static UsrpFrontend open(UsrpRig rig) {
        return new UsrpFrontend(rig.layout());
    }

    /**
     * Loads libuhd, from the system's path or the file in the property {@code rfind.uhd.library}, and gives its version.
     *
     * @throws RadioException saying what to install
     */
    public static String libraryVersion() {
        return Uhd.load();
    }

    @Override
    public Capabilities capabilities() {
        return rig.capabilities();
    }

    @Override
    public void start(int tonesPerHop) {
        Checks.between(
                "on this radio, the tones in a hop",
                tonesPerHop,
                1,
                rig.capabilities().maxTonesPerHop());
        StreamingRig starting;
        synchronized (lifeCycle) {
            StreamingRig before = latest;
            if (closed || started) {
                throw new IllegalStateException("the USRP frontend is " + (closed ? "closed" : "started already"));
            }
            if (before != null) {
                before.throwIfFailed();
            }
            starting = new StreamingRig(rig, group, tonesPerHop);
            latest = starting;
            started = true;
        }
        starting.awaitReady();
        running();
    }

    @Override
    public long earliestSample() {
        return running().earliestSample();
    }

    @Override
    public RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm) {
        StreamingRig running = running();
        rig.capabilities().checkCarrier(frequencyHz, eirpDbm);
        return running.tuneCarrier(checkSample(atSample), frequencyHz, eirpDbm);
    }

    @Override
    public RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm) {
        StreamingRig running = running();
        rig.capabilities().checkSensing(frequenciesHz, eirpDbm);
        Checks.between("as started, the tones in a hop", frequenciesHz.length, 1, running.tonesPerHop());
        return running.tuneSensing(checkSample(atSample), frequenciesHz, eirpDbm);
    }

    @Override
    public RadioResult transmit(long atSample, float[] envelope, int count) {
        StreamingRig running = running();
        Checks.between("the samples to transmit", count, 0, envelope.length);
        return running.transmit(checkSample(atSample), envelope, count);
    }

    @Override
    public RadioResult gateSensing(long fromSample, long untilSample) {
        StreamingRig running = running();
        Checks.require(untilSample >= fromSample, "a gate must not end before it starts");
        return running.gateSensing(fromSample, checkSample(untilSample));
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        return running().receive(checkSample(fromSample), count, into, offset);
    }

    /** It returns within about a second, even if a device does not answer. */
    @Override
    public void stop() {
        synchronized (lifeCycle) {
            StreamingRig stopping = latest;
            if (!started || stopping == null) {
                return;
            }
            started = false;
            if (!stopping.stop(stopping.hasFailed() ? WAIT_AFTER_FAILURE : STOP_WAIT)) {

                LOG.warn("A USRP did not answer when told to stop; it sends no more than it already holds");
            }
        }
    }

    /** UHD takes up to 2 s to let the devices go. One that does not answer is let go, in the background, when it does. */
    @Override
    public void close() {
        StreamingRig last;
        synchronized (lifeCycle) {
            if (closed) {
                return;
            }
            closed = true;
            stop();
            last = latest;
        }
        if (last == null) {
            group.free(() -> {}, DeviceGroup.FREE_WAIT);
        } else {
            group.free(last::awaitThreads, last.hasFailed() ? WAIT_AFTER_FAILURE : DeviceGroup.FREE_WAIT);
        }
    }

    /** The active workers, so that an emulator can hold its clock until they have caught up. */
    List<DeviceWorker> workers() {
        StreamingRig running = latest;
        return running == null ? List.of() : running.activeWorkers();
    }

    private StreamingRig running() {
        StreamingRig running = latest;
        if (!started || running == null) {
            throw new IllegalStateException("the USRP frontend is not started");
        }
        running.throwIfFailed();
        return running;
    }

    private static long checkSample(long sample) {
        Checks.require(sample <= LAST_SAMPLE, "a sample's number is too large for the radio's clock");
        return sample;
    }
}

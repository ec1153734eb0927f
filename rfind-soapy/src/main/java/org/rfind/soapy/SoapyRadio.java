package org.rfind.soapy;

import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioResult;
import org.rfind.soapy.internal.capi.Soapy;
import org.rfind.soapy.internal.rig.DriverProfile;
import org.rfind.soapy.internal.rig.RigLayout;
import org.rfind.soapy.internal.stream.Hardware;
import org.rfind.soapy.internal.stream.Streaming;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A full-duplex SDR that SoapySDR drives, as a {@link ListeningRadio}, whose rules on threads it follows.
 *
 * <p>It has no thread of its own. The tones are fed from within its calls, so they run out one {@linkplain
 * SoapyRig.Builder#queueS queue} after the last. They also end at any result but {@code OK}. A call that is overtaken by
 * {@link #close} throws {@link IllegalStateException}.
 */
public final class SoapyRadio implements ListeningRadio {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyRadio.class);

    private final RigLayout rig;
    private final Hardware hardware;

    /** Held through each call, so that {@link #close} frees nothing that is in use. */
    private final Object lock = new Object();

    private volatile boolean closing;
    private boolean closed;
    private @Nullable Streaming streaming;
    private double stoppedAtS;

    private SoapyRadio(SoapyRig soapyRig, @Nullable IntConsumer switchCallback) {
        rig = soapyRig.layout();
        hardware = new Hardware(rig, switchCallback);
        if (rig.profile() == DriverProfile.OTHER) {
            LOG.warn(
                    "rfind has no profile for driver={}, so it waits longer after each retune and each change of the switch",
                    rig.settings().device().driver());
        }
        LOG.info("opened {} through SoapySDR {}", rig.deviceArgs(), libraryVersion());
    }

    /**
     * Opens and sets up a radio whose GPIO works the switch, or that has no switch. It sends no tone yet.
     *
     * @throws BadInputException if the rig has a switch but no GPIO lines
     * @throws RadioException if SoapySDR or the radio is missing, the radio is half duplex, or a setting does not read back
     */
    public static SoapyRadio open(SoapyRig rig) {
        return new SoapyRadio(rig, null);
    }

    /**
     * The same, for a rig with a switch and no GPIO lines.
     *
     * @param switchCallback is given a port's state by {@link #start} and {@link #select}, on their thread. It sets the switch
     *     before it returns, and takes less time than the transmit queue lasts. What it throws reaches their caller.
     */
    public static SoapyRadio open(SoapyRig rig, IntConsumer switchCallback) {
        return new SoapyRadio(rig, Objects.requireNonNull(switchCallback, "switchCallback"));
    }

    /**
     * Loads SoapySDR if need be, and gives its version.
     *
     * @throws RadioException if it is missing or has another ABI than 0.8
     */
    public static String libraryVersion() {
        return Soapy.load();
    }

    @Override
    public ListeningCapabilities capabilities() {
        return rig.capabilities();
    }

    @Override
    public void start() {
        synchronized (lock) {
            if (closing || streaming != null) {
                throw new IllegalStateException(closing ? "the radio is closed" : "the radio is started already");
            }
            streaming = new Streaming(rig, hardware, stoppedAtS, () -> closing);
        }
    }

    @Override
    public RadioResult tune(double[] tonesHz, double eirpDbm) {
        synchronized (lock) {
            Streaming running = running();
            double[] copyHz = tonesHz.clone();
            capabilities().check(copyHz, eirpDbm);
            return running.tune(copyHz, eirpDbm);
        }
    }

    @Override
    public RadioResult select(int view) {
        synchronized (lock) {
            return running()
                    .select(Checks.between(
                            "the view", view, 0, capabilities().views().size() - 1));
        }
    }

    @Override
    public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
        synchronized (lock) {
            return running().receive(count, i, q, offset);
        }
    }

    @Override
    public boolean clipped(int port) {
        synchronized (lock) {
            return streaming != null && streaming.clipped(port);
        }
    }

    @Override
    public double timeS() {
        synchronized (lock) {
            return streaming == null ? stoppedAtS : streaming.timeS();
        }
    }

    @Override
    public void mute() {
        synchronized (lock) {
            running().silence();
        }
    }

    @Override
    public void stop() {
        synchronized (lock) {
            Streaming running = streaming;
            if (running == null) {
                return;
            }
            streaming = null;
            try (running) {
                if (!closing) {
                    running.silence();
                }
            } catch (RadioException e) {
                LOG.debug("the radio failed as it stopped", e);
            } finally {
                stoppedAtS = running.timeS();
            }
        }
    }

    /** It does not wait for the queue to play out, as {@link #stop} does, but closes the streams at once. */
    @Override
    public void close() {
        closing = true;
        synchronized (lock) {
            if (!closed) {
                closed = true;
                try (hardware) {
                    stop();
                }
            }
        }
    }

    private Streaming running() {
        if (streaming == null || closing) {
            throw new IllegalStateException(closing ? "the radio is closed" : "the radio is not started");
        }
        return streaming;
    }
}

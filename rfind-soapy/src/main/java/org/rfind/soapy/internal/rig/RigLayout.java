package org.rfind.soapy.internal.rig;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.soapy.internal.rig.RigSettings.Chain;
import org.rfind.soapy.internal.rig.RigSettings.Gpio;
import org.rfind.soapy.internal.rig.RigSettings.Port;

/** A rig that has been checked as a whole, and what follows from it. Immutable. */
public final class RigLayout {
    /** Of full scale. A bladeRF wraps round at 1, and every radio's filters overshoot. */
    private static final double PEAK_AMPLITUDE = 0.8;

    /** Any further below full scale, and the oscillator's leakage would rival the tone. */
    private static final double POWER_RANGE_DB = 40;

    private final RigSettings settings;
    private final DriverProfile profile;
    private final TonePlacement placement;
    private final List<Integer> states;
    private final List<List<Port>> views;
    private final List<List<Integer>> lanes;
    private final ListeningCapabilities capabilities;

    public RigLayout(RigSettings settings) {
        this.settings = settings;
        profile = DriverProfile.of(settings.device().driver());
        placement = new TonePlacement(settings.sampleRateHz());
        states = settings.ports().stream()
                .flatMapToInt(port -> port.state().stream())
                .distinct()
                .boxed()
                .toList();
        views = states.isEmpty()
                ? List.of(heardIn(0))
                : states.stream().map(this::heardIn).toList();
        List<Integer> channels =
                settings.receivers().stream().map(Chain::channel).toList();
        lanes = views.stream()
                .map(view -> view.stream()
                        .map(port -> channels.indexOf(port.channel()))
                        .toList())
                .toList();
        checkPorts(channels);
        checkGpio();
        checkConnectors();
        capabilities = declare();
    }

    public RigSettings settings() {
        return settings;
    }

    public DriverProfile profile() {
        return profile;
    }

    public TonePlacement placement() {
        return placement;
    }

    public ListeningCapabilities capabilities() {
        return capabilities;
    }

    /** The switch's state for each view. It is empty where there is no switch. */
    public List<Integer> states() {
        return states;
    }

    /** For each of a view's ports, its receiver's place in the stream. */
    public List<Integer> lanes(int view) {
        return lanes.get(view);
    }

    public long samples(double seconds) {
        return (long) Math.ceil(seconds * settings.sampleRateHz());
    }

    /** How far ahead the transmitter is fed. */
    public long queueSamples() {
        return Math.min(samples(settings.queueS()), profile.mostQueuedSamples());
    }

    public String deviceArgs() {
        return settings.device().withDefaults(profile.deviceArgs(bufferSamples()));
    }

    public Map<String, String> streamArgs() {
        return profile.streamArgs(bufferSamples());
    }

    /** Twice the queue, so that the transmitter runs dry before the receiver overflows. */
    private long bufferSamples() {
        return 2 * queueSamples() * settings.receivers().size();
    }

    private List<Port> heardIn(int state) {
        return settings.ports().stream()
                .filter(port -> port.state().orElse(state) == state)
                .sorted(Comparator.comparingInt(Port::channel))
                .toList();
    }

    private void checkPorts(List<Integer> channels) {
        List<Port> ports = settings.ports();
        Checks.require(
                ports.stream().anyMatch(port -> port.id().equals(ListeningCapabilities.REFERENCE)),
                "the rig has no port with the id 'reference', the tap from the transmitter that each retune needs");
        Checks.require(ports.size() > 1, "the rig has no antenna among its ports");
        for (Port port : ports) {
            Checks.require(
                    channels.contains(port.channel()),
                    "port " + Text.quote(port.id()) + " is on channel " + port.channel()
                            + ", but the rig has no receiver with that channel");
        }
        for (int channel : channels) {
            Checks.require(
                    ports.stream().anyMatch(port -> port.channel() == channel),
                    "the receiver on channel " + channel + " has no port");
        }
    }

    private void checkGpio() {
        Gpio gpio = settings.gpio();
        if (gpio == null) {
            return;
        }
        Checks.require(!states.isEmpty(), "the rig has GPIO lines for a switch, but no port has a state");
        int lines = Integer.bitCount(gpio.mask());
        for (int state : states) {
            Checks.require(
                    state < 1L << lines,
                    "the switch's state " + state + " needs more lines than the " + lines + " in the GPIO mask "
                            + gpio.mask());
        }
    }

    private void checkConnectors() {
        Checks.require(
                !profile.needsConnectors()
                        || Stream.concat(Stream.of(settings.transmitter()), settings.receivers().stream())
                                .allMatch(chain -> chain.connector() != null),
                "with driver=lime, name each connector, such as BAND2 and LNAW, or the radio changes them as it tunes");
    }

    private ListeningCapabilities declare() {
        int tones = Checks.between(
                "at " + Text.number(settings.sampleRateHz() / 1e6) + " MS/s, the tones in a dwell",
                settings.tonesPerDwell(),
                1,
                placement.mostTones());
        // At worst all the tones peak together.
        double maxEirpDbm = settings.fullScaleEirpDbm() + Physics.decibels(PEAK_AMPLITUDE * PEAK_AMPLITUDE / tones);
        List<List<String>> ids =
                views.stream().map(view -> view.stream().map(Port::id).toList()).toList();
        return ListeningCapabilities.builder(placement.streamRateHz(), ids)
                .frequencyRangeHz(settings.tuning().lowHz(), settings.tuning().highHz())
                .stopBandHz(settings.stopBand().lowHz(), settings.stopBand().highHz())
                .eirpRangeDbm(settings.fullScaleEirpDbm() - POWER_RANGE_DB, maxEirpDbm)
                .tonesPerDwell(tones, placement.maxSpanHz(tones))
                .build();
    }
}

package org.rfind.soapy.bench;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.sim.Scene;
import org.rfind.sim.SimulatedListeningRadio;
import org.rfind.soapy.SoapyRadio;
import org.rfind.soapy.SoapyRig;
import org.rfind.soapy.internal.rig.TonePlacement;

/**
 * A {@link SoapyRadio} on the real libSoapySDR, with a simulated room behind its driver. A test that uses it needs {@link
 * NeedsSoapy}. Any thread may schedule a fault or ask for the time.
 *
 * <pre>{@code
 * try (SoapyBench bench = SoapyBench.builder(Driver.LIME, Wiring.ONE_CHANNEL, scene).build()) {
 *     bench.schedule(2.5, Fault.GAP);
 *     ListeningRadio radio = bench.open();
 * }
 * }</pre>
 */
public final class SoapyBench implements AutoCloseable {
    /** The transmitter's gain less this is its EIRP at full scale, in dBm. */
    public static final double TX_LOSS_DB = 40;

    /** At this gain the samples have the simulator's scale. */
    public static final double RX_GAIN_DB = 30;

    /** The switch hangs on this GPIO line and the next. */
    static final int FIRST_LINE = 4;

    private static final double TX_GAIN_DB = 47;
    private static final int STATES = 4;

    /** The personalities. {@code OTHER} is a driver with no profile and no clock. */
    public enum Driver {
        LIME("MAIN"),
        PLUTOSDR(null),
        BLADERF("EXPANSION"),
        UHD("FP0"),
        HACKRF(null),
        OTHER("IO");

        private final @Nullable String bank;

        Driver(@Nullable String bank) {
            this.bank = bank;
        }
    }

    public enum Wiring {
        /** Up to three antennas and the reference, behind a four-way switch. */
        ONE_CHANNEL,
        /** The antennas are switched to channel 0, and the reference has channel 1. A Lime is then a LimeSDR-USB. */
        TWO_CHANNELS
    }

    public enum Fault {
        /** About 3 ms of received samples are lost. Each driver says so in its own way, and a Pluto not at all. */
        GAP,
        /** 1001 samples are lost, and neither a result nor a timestamp shows it. At 4 MS/s the phase steps by 90°. */
        SILENT_GAP,
        /** The transmitter runs dry for under 1 ms, as soon as the tones are on. A Pluto does not say so. */
        UNDERFLOW,
        /** No sample comes for 0.8 s. */
        STALL,
        /** The radio is unplugged. */
        VANISH
    }

    /** Tones that were on the air, as measured from the samples, the oscillator and the gain. Times are to about 1 ms. */
    public record Emission(double fromS, double untilS, List<Double> tonesHz, double eirpDbm) {}

    private final Builder settings;
    private final SimulatedListeningRadio room;
    private final Air air;
    private final VirtualRadio hardware;
    private final Hook hook;
    private @Nullable SoapyRadio opened;

    private SoapyBench(Builder b) {
        TestModule.load();
        settings = b;
        SimulatedListeningRadio.Builder simulator = SimulatedListeningRadio.builder(b.scene)
                .sampleRateHz(new TonePlacement(b.sampleRateHz).streamRateHz())
                .tonesPerDwell(b.tones, b.sampleRateHz)
                .retuneS(0)
                .switchS(0);
        if (b.wiring == Wiring.TWO_CHANNELS) {
            simulator.twoChannels();
        }
        room = (b.readerOff ? simulator.readerOff() : simulator).build();
        air = new Air(room, b.sampleRateHz, b.scene.seed());
        hardware = new VirtualRadio(air, b.sampleRateHz);
        hook = new Hook(hardware, air);
    }

    /** Starts from one tone at 4 MS/s, with the room's reader running. */
    public static Builder builder(Driver driver, Wiring wiring, Scene scene) {
        return new Builder(driver, wiring, scene);
    }

    /** The simulator behind the driver, for its {@code reader} and {@code setTags}. The bench makes all its other calls. */
    public SimulatedListeningRadio room() {
        return room;
    }

    /** For a rig file's {@code device}. They hold an address, so they serve this process and this bench alone. */
    public String deviceArgs() {
        return "driver=" + settings.driver.name().toLowerCase(Locale.ROOT) + ",hook=" + hook.address()
                + (settings.driver == Driver.LIME && settings.wiring == Wiring.TWO_CHANNELS ? ",channels=2" : "")
                + settings.moreArgs;
    }

    /** The rig as the bench is wired, for a test to change. */
    public SoapyRig.Builder rig() {
        SoapyRig.Builder rig = SoapyRig.builder(deviceArgs())
                .sampleRateHz(settings.sampleRateHz)
                .tonesPerDwell(settings.tones);
        List<List<String>> views = room.capabilities().views();
        boolean lime = settings.driver == Driver.LIME;
        if (lime) {
            rig.transmitter(0, "BAND2", TX_GAIN_DB, TX_GAIN_DB - TX_LOSS_DB);
        } else {
            rig.transmitter(0, TX_GAIN_DB, TX_GAIN_DB - TX_LOSS_DB);
        }
        for (int channel = 0; channel < views.get(0).size(); channel++) {
            if (lime) {
                rig.receiver(channel, "LNAW", settings.rxGainDb);
            } else {
                rig.receiver(channel, settings.rxGainDb);
            }
        }
        for (int view = 0; view < views.size(); view++) {
            rig.port(views.get(view).get(0), 0, (view + 1) % STATES);
        }
        if (settings.wiring == Wiring.TWO_CHANNELS) {
            rig.port(ListeningCapabilities.REFERENCE, 1);
        }
        return settings.driver.bank == null ? rig : rig.gpio(settings.driver.bank, (STATES - 1) << FIRST_LINE);
    }

    /** Opens the bench's own rig. Closing the bench closes the radio. */
    public SoapyRadio open() {
        return open(rig().build());
    }

    /** A radio with no GPIO gets a callback that takes 1 ms. */
    public SoapyRadio open(SoapyRig rig) {
        opened = settings.driver.bank != null
                ? SoapyRadio.open(rig)
                : SoapyRadio.open(rig, state -> setSwitch(state, 1e-3));
        return opened;
    }

    /** Works the switch as a callback would, which takes so much air time. */
    public void setSwitch(int state, double seconds) {
        synchronized (hardware) {
            hardware.pass(seconds);
            air.setSwitch(state);
        }
    }

    /** Air time since the bench was built. It runs a few ms ahead of the samples, and is not the radio's {@code timeS}. */
    public double timeS() {
        synchronized (hardware) {
            return hardware.timeS();
        }
    }

    /** A time that has passed means now. */
    public void schedule(double timeS, Fault fault) {
        synchronized (hardware) {
            hardware.schedule(timeS, fault);
        }
    }

    /** Lets air time pass while the host does nothing. */
    public void idle(double seconds) {
        synchronized (hardware) {
            hardware.pass(seconds);
        }
    }

    /** Everything that has been on the air, in order. */
    public List<Emission> emissions() {
        synchronized (hardware) {
            return air.emissions();
        }
    }

    /** Whether the driver has a stream open. */
    public boolean isStreaming() {
        synchronized (hardware) {
            return hardware.isStreaming();
        }
    }

    /** Also throws whatever went wrong inside the bench, which the radio will have taken for an unplugging. */
    @Override
    public void close() {
        if (opened != null) {
            opened.close();
        }
        room.close();
        if (!hook.failures().isEmpty()) {
            throw new AssertionError("the bench failed", hook.failures().get(0));
        }
    }

    /** The switch's ports are one place round from the views, so that taking a view for a state shows. */
    static int viewAt(int state, int views) {
        return Math.min((state + STATES - 1) % STATES, views - 1);
    }

    /** Collects a bench's settings. */
    public static final class Builder {
        private final Driver driver;
        private final Wiring wiring;
        private final Scene scene;
        private double sampleRateHz = 4e6;
        private int tones = 1;
        private double rxGainDb = RX_GAIN_DB;
        private boolean readerOff;
        private String moreArgs = "";

        private Builder(Driver driver, Wiring wiring, Scene scene) {
            this.driver = driver;
            this.wiring = wiring;
            this.scene = scene;
        }

        /** Leaves the room's reader off until {@code room().reader()} starts it. */
        public Builder readerOff() {
            readerOff = true;
            return this;
        }

        public Builder wide(double rateHz, int tonesPerDwell) {
            sampleRateHz = rateHz;
            tones = tonesPerDwell;
            return this;
        }

        public Builder rxGainDb(double gainDb) {
            rxGainDb = gainDb;
            return this;
        }

        /** Makes the driver ignore a setting, by its name in {@code personalities.cpp}. */
        public Builder deafTo(String setting) {
            moreArgs = ",deaf=" + setting;
            return this;
        }

        public SoapyBench build() {
            return new SoapyBench(this);
        }
    }
}

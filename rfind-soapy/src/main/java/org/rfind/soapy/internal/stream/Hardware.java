package org.rfind.soapy.internal.stream;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.radio.RadioException;
import org.rfind.soapy.internal.capi.Direction;
import org.rfind.soapy.internal.capi.SoapyDevice;
import org.rfind.soapy.internal.capi.SoapyDevice.Channel;
import org.rfind.soapy.internal.rig.RigLayout;
import org.rfind.soapy.internal.rig.RigSettings;
import org.rfind.soapy.internal.rig.RigSettings.Chain;
import org.rfind.soapy.internal.rig.RigSettings.Gpio;
import org.rfind.soapy.internal.rig.TonePlacement;

/** An open radio and its switch, set up as the rig says. */
public final class Hardware implements AutoCloseable {
    final SoapyDevice device;
    final Channel transmitter;
    final List<Channel> receivers;
    final Tuner tuner;
    private final RigLayout rig;
    private final IntConsumer rfSwitch;

    /** The callback is null where the radio's GPIO works the switch, or there is none. */
    public Hardware(RigLayout rig, @Nullable IntConsumer callback) {
        this.rig = rig;
        RigSettings settings = rig.settings();
        checkSwitch(rig, callback != null);
        device = new SoapyDevice(rig.deviceArgs());
        try {
            transmitter = device.channel(Direction.TX, settings.transmitter().channel());
            receivers = settings.receivers().stream()
                    .map(chain -> device.channel(Direction.RX, chain.channel()))
                    .toList();
            tuner = new Tuner(rig, device, transmitter, receivers);
            setUp(settings);
            Gpio gpio = settings.gpio();
            rfSwitch = gpio != null ? claim(gpio) : callback != null ? callback : state -> {};
        } catch (RuntimeException e) {
            device.close();
            throw e;
        }
    }

    void setSwitch(int view) {
        if (!rig.states().isEmpty()) {
            rfSwitch.accept(rig.states().get(view));
        }
    }

    @Override
    public void close() {
        device.close();
    }

    private static void checkSwitch(RigLayout rig, boolean hasCallback) {
        boolean needsCallback = !rig.states().isEmpty() && rig.settings().gpio() == null;
        Checks.require(
                hasCallback || !needsCallback,
                "nothing works the rig's switch: give it GPIO lines, or open it with a callback");
        Checks.require(
                needsCallback || !hasCallback,
                "a callback has nothing to do on this rig, since "
                        + (rig.states().isEmpty() ? "no port has a state" : "its GPIO lines work the switch"));
    }

    private void setUp(RigSettings settings) {
        List<Channel> channels =
                Stream.concat(Stream.of(transmitter), receivers.stream()).toList();
        List<Chain> chains = Stream.concat(Stream.of(settings.transmitter()), settings.receivers().stream())
                .toList();
        if (!channels.stream().allMatch(Channel::isFullDuplex)) {
            throw new RadioException("this radio (driver=" + settings.device().driver()
                    + ") is half duplex, so it cannot hear its own tone");
        }
        double rateHz = settings.sampleRateHz();
        channels.forEach(channel -> channel.setSampleRateHz(rateHz));
        channels.forEach(channel -> channel.checkSampleRateHz(rateHz));
        for (int n = 0; n < channels.size(); n++) {
            channels.get(n).setBandwidthHz(rateHz, TonePlacement.PASSBAND * rateHz);
            String connector = chains.get(n).connector();
            if (connector != null) {
                channels.get(n).setConnector(connector);
            }
        }
        // The gains come last: their range depends on the frequency, and setting a filter can move them.
        tuner.park();
        for (int n = 0; n < channels.size(); n++) {
            channels.get(n).setGainDb(chains.get(n).gainDb());
        }
    }

    private IntConsumer claim(Gpio gpio) {
        device.claimGpio(gpio.bank(), gpio.mask());
        if (rig.profile().gpioFollowsAtr()) {
            device.takeGpioFromAtr(gpio.bank(), gpio.mask());
        }
        IntConsumer lines = state -> device.writeGpio(gpio.bank(), gpio.lines(state), gpio.mask());
        // A line that is stuck shows now, rather than in the first dwell.
        rig.states().forEach(lines::accept);
        return lines;
    }
}

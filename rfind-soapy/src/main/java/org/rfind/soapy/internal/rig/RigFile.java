package org.rfind.soapy.internal.rig;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.soapy.SoapyRig;

/** A rig's JSON form. */
public final class RigFile {
    private static final int VERSION = 1;

    private RigFile() {}

    public static SoapyRig read(Path file) throws IOException {
        Json json = Json.read(file);
        json.checkVersion(VERSION);
        json.allow(
                "version",
                "device",
                "tx",
                "rx",
                "ports",
                "gpio",
                "sample_rate_hz",
                "tones_per_dwell",
                "frequency_hz",
                "stop_band_hz",
                "switch_s",
                "queue_s");
        Json device = json.get("device");
        SoapyRig.Builder rig = device.checked(() -> SoapyRig.builder(device.text()));
        transmitter(json.get("tx"), rig);
        json.get("rx").list().forEach(rx -> receiver(rx, rig));
        json.get("ports").list().forEach(port -> port(port, rig));
        json.ifPresent(
                "gpio",
                gpio -> rig.gpio(
                        gpio.allow("bank", "mask").get("bank").text(),
                        gpio.get("mask").integer()));
        json.ifPresent("sample_rate_hz", value -> rig.sampleRateHz(value.number()));
        json.ifPresent("tones_per_dwell", value -> rig.tonesPerDwell(value.integer()));
        band(json, "frequency_hz", rig::frequencyRangeHz);
        band(json, "stop_band_hz", rig::stopBandHz);
        json.ifPresent("switch_s", value -> rig.switchS(value.number()));
        json.ifPresent("queue_s", value -> rig.queueS(value.number()));
        return json.checked(rig::build);
    }

    private static void transmitter(Json tx, SoapyRig.Builder rig) {
        tx.allow("channel", "connector", "gain_db", "full_scale_eirp_dbm");
        double gainDb = tx.get("gain_db").number();
        double eirpDbm = tx.get("full_scale_eirp_dbm").number();
        tx.checked(() -> tx.has("connector")
                ? rig.transmitter(channel(tx), tx.get("connector").text(), gainDb, eirpDbm)
                : rig.transmitter(channel(tx), gainDb, eirpDbm));
    }

    private static void receiver(Json rx, SoapyRig.Builder rig) {
        double gainDb =
                rx.allow("channel", "connector", "gain_db").get("gain_db").number();
        rx.checked(() -> rx.has("connector")
                ? rig.receiver(channel(rx), rx.get("connector").text(), gainDb)
                : rig.receiver(channel(rx), gainDb));
    }

    private static void port(Json port, SoapyRig.Builder rig) {
        String id = port.allow("id", "channel", "state").get("id").id();
        port.checked(() -> port.has("state")
                ? rig.port(id, channel(port), port.get("state").integer())
                : rig.port(id, channel(port)));
    }

    private static int channel(Json json) {
        return json.has("channel") ? json.get("channel").integer() : 0;
    }

    private static void band(Json json, String key, BiConsumer<Double, Double> setter) {
        json.ifPresent(key, value -> {
            double[] edgesHz = value.numbers();
            Checks.require(edgesHz.length == 2, key + " must be [low, high]");
            setter.accept(edgesHz[0], edgesHz[1]);
        });
    }
}

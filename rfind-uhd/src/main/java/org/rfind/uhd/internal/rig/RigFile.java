package org.rfind.uhd.internal.rig;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.radio.Capabilities;
import org.rfind.uhd.RxPort;
import org.rfind.uhd.TxPort;
import org.rfind.uhd.UsrpRig;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.internal.n210.DeviceArgs;

/** A rig's JSON form. */
public final class RigFile {
    private static final int VERSION = 1;
    private static final String TX_PORT = "TX/RX";

    private RigFile() {}

    public static UsrpRig read(Path file) throws IOException {
        Json json = Json.read(file);
        json.checkVersion(VERSION);
        // One device for everything is how rfind-soapy describes a rig.
        if (json.has("device")) {
            throw json.error("this describes one radio, not a rig of N210s; " + DeviceArgs.OTHER_USRPS);
        }
        json.allow(
                "version",
                "wiring",
                "sample_rate_hz",
                "stream_rate_hz",
                "frequency_hz",
                "carrier_guard_hz",
                "retune_s",
                "turnaround_s",
                "power_tx",
                "power_rx",
                "sensing_tx",
                "sensing_rx",
                "reference_rx",
                "gate");
        UsrpRig.Builder rig = UsrpRig.builder(json.get("wiring").choice(Wiring.class));
        json.ifPresent("sample_rate_hz", value -> rig.sampleRateHz(value.number()));
        json.ifPresent("stream_rate_hz", value -> rig.streamRateHz(value.number()));
        json.ifPresent("frequency_hz", value -> {
            double[] ends = value.numbers();
            Checks.require(ends.length == 2, "frequency_hz must be [lowest, highest]");
            rig.frequencyRangeHz(ends[0], ends[1]);
        });
        json.ifPresent("carrier_guard_hz", value -> rig.carrierGuardHz(value.number()));
        json.ifPresent("retune_s", value -> rig.retuneS(value.number()));
        json.ifPresent("turnaround_s", value -> rig.turnaroundS(value.number()));
        rig.powerTx(tx(json.get("power_tx")));
        rig.powerRx(rx(json.get("power_rx").allow("device", "channel", "port", "gain_db", "delay_s")));
        rig.sensingTx(tx(json.get("sensing_tx")));
        for (Json antenna : json.get("sensing_rx").list()) {
            antenna.allow("id", "device", "channel", "port", "gain_db", "delay_s");
            antenna.checked(() -> rig.sensingRx(antenna.get("id").id(), rx(antenna)));
        }
        json.ifPresent(
                "reference_rx",
                value -> rig.referenceRx(rx(value.allow("device", "channel", "port", "gain_db", "delay_s"))));
        json.ifPresent(
                "gate",
                value -> rig.gate(
                        value.allow("device", "pin").get("device").text(),
                        value.get("pin").integer()));
        return json.checked(rig::build);
    }

    public static void write(Path file, RigLayout rig) throws IOException {
        Capabilities radio = rig.capabilities();
        RigSettings settings = rig.settings();
        Map<String, Object> json = Json.object("version", VERSION, "wiring", Json.name(settings.wiring()));
        json.put("sample_rate_hz", rig.sampleRateHz());
        if (settings.wiring() == Wiring.SBX) {
            json.put("stream_rate_hz", rig.sampleRateHz() * rig.decimation());
        }
        json.put("frequency_hz", List.of(radio.minFrequencyHz(), radio.maxFrequencyHz()));
        json.put("carrier_guard_hz", radio.minToneOffsetHz());
        json.put("retune_s", radio.retuneS());
        json.put("turnaround_s", radio.turnaroundS());
        json.put("power_tx", toJson(settings.powerTx()));
        json.put("power_rx", toJson(settings.powerRx()));
        json.put("sensing_tx", toJson(settings.sensingTx()));
        List<Object> antennas = new ArrayList<>();
        for (String id : radio.antennas()) {
            Map<String, Object> antenna = Json.object("id", id);
            antenna.putAll(toJson(rig.lanes().get(antennas.size())));
            antennas.add(antenna);
        }
        json.put("sensing_rx", antennas);
        if (rig.lanes().size() > antennas.size()) {
            json.put("reference_rx", toJson(rig.lanes().get(antennas.size())));
        }
        RigSettings.Gate gate = settings.gate();
        if (gate != null) {
            json.put("gate", Json.object("device", gate.device().toString(), "pin", gate.pin()));
        }
        Json.write(file, json);
    }

    private static TxPort tx(Json json) {
        json.allow("device", "channel", "port", "gain_db", "output_dbm", "cable_loss_db", "antenna_gain_dbi");
        checkChannel(json);
        json.ifPresent("port", port -> Checks.require(port.text().equals(TX_PORT), "an SBX transmits on " + TX_PORT));
        return json.checked(() -> TxPort.of(
                json.get("device").text(),
                json.get("gain_db").number(),
                json.get("output_dbm").number(),
                json.get("cable_loss_db").number(),
                json.get("antenna_gain_dbi").number()));
    }

    private static RxPort rx(Json json) {
        checkChannel(json);
        return json.checked(() -> {
            RxPort port = RxPort.of(json.get("device").text(), json.get("port").text(), json.number("gain_db", 0));
            return json.has("delay_s") ? port.withDelayS(json.get("delay_s").number()) : port;
        });
    }

    private static void checkChannel(Json json) {
        json.ifPresent(
                "channel",
                channel -> Checks.require(
                        channel.integer() == 0, "an N210 has only channel 0; " + DeviceArgs.OTHER_USRPS));
    }

    private static Map<String, Object> toJson(TxSettings tx) {
        Map<String, Object> json =
                Json.object("device", tx.device().toString(), "port", TX_PORT, "gain_db", tx.gainDb());
        json.put("output_dbm", tx.outputDbm());
        json.put("cable_loss_db", tx.cableLossDb());
        json.put("antenna_gain_dbi", tx.antennaGainDbi());
        return json;
    }

    private static Map<String, Object> toJson(RxSettings rx) {
        Map<String, Object> json =
                Json.object("device", rx.device().toString(), "port", rx.port(), "gain_db", rx.gainDb());
        rx.delayS().ifPresent(seconds -> json.put("delay_s", seconds));
        return json;
    }
}

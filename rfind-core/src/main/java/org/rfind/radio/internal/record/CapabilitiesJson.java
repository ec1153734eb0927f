package org.rfind.radio.internal.record;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;

/** A radio's capabilities as a recording's metadata holds them. Whether its clock waited is left out: a replay's always does. */
public final class CapabilitiesJson {
    private CapabilitiesJson() {}

    public static Map<String, Object> of(Capabilities radio) {
        return Json.object(
                "sample_rate_hz",
                radio.sampleRateHz(),
                "antennas",
                radio.antennas(),
                "radiates",
                radio.radiates(),
                "frequency_hz",
                List.of(radio.minFrequencyHz(), radio.maxFrequencyHz()),
                "carrier_eirp_dbm",
                List.of(radio.minCarrierEirpDbm(), radio.maxCarrierEirpDbm()),
                "sensing_eirp_dbm",
                List.of(radio.minSensingEirpDbm(), radio.maxSensingEirpDbm()),
                "retune_s",
                radio.retuneS(),
                "timed_retune",
                radio.timedRetune(),
                "max_queued_hops",
                radio.maxQueuedHops(),
                "turnaround_s",
                radio.turnaroundS(),
                "max_tones_per_hop",
                radio.maxTonesPerHop(),
                "max_hop_span_hz",
                radio.maxHopSpanHz(),
                "tone_offset_hz",
                List.of(radio.minToneOffsetHz(), radio.maxToneOffsetHz()),
                "senses_carrier",
                radio.sensesCarrier(),
                "phase_reference",
                Json.name(radio.phaseReference()));
    }

    static Capabilities read(Json json) {
        return json.checked(() -> {
            Capabilities.Builder builder = Capabilities.builder(
                    json.get("sample_rate_hz").number(),
                    json.get("antennas").list().stream().map(Json::text).toList());
            readRange(json.get("frequency_hz"), builder::frequencyRangeHz);
            readRange(json.get("carrier_eirp_dbm"), builder::carrierEirpRangeDbm);
            readRange(json.get("sensing_eirp_dbm"), builder::sensingEirpRangeDbm);
            readRange(json.get("tone_offset_hz"), builder::toneOffsetRangeHz);
            return builder.radiates(json.get("radiates").bool())
                    .retuneS(json.get("retune_s").number())
                    .timedRetune(json.get("timed_retune").bool())
                    .maxQueuedHops(json.get("max_queued_hops").integer())
                    .turnaroundS(json.get("turnaround_s").number())
                    .tonesPerHop(
                            json.get("max_tones_per_hop").integer(),
                            json.get("max_hop_span_hz").number())
                    .sensesCarrier(json.get("senses_carrier").bool())
                    .phaseReference(json.get("phase_reference").choice(PhaseReference.class))
                    .build();
        });
    }

    private static void readRange(Json range, BiConsumer<Double, Double> set) {
        double[] ends = range.numbers();
        Checks.require(ends.length == 2, "a range has two numbers");
        set.accept(ends[0], ends[1]);
    }
}

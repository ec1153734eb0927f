package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.internal.Json;
import org.rfind.internal.math.Physics;

/**
 * An anchor's raw channel at calibration, echoes and all, at each antenna that heard it. As long as nothing moves, whatever changes
 * in it later is the rig's doing.
 */
public record AnchorChannel(String epc, Vec3 place, List<AntennaResponse> antennas) {
    /** From the references that have this EPC. A tag that was carried about is taken to have stayed at its last place. */
    static Optional<AnchorChannel> of(String epc, Site site, List<Reference> references, List<AntennaResponse> rig) {
        List<Reference> own = references.stream()
                .filter(reference -> reference.sweep().epc().equalsIgnoreCase(epc))
                .toList();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        Vec3 place = own.get(own.size() - 1).place();
        List<TagRead> reads = own.stream()
                .filter(reference -> reference.place().equals(place))
                .flatMap(reference -> reference.sweep().reads().stream())
                .toList();
        List<Reference> all = List.of(new Reference(Sweep.of(epc, reads), place));
        List<AntennaResponse> antennas = new ArrayList<>();
        for (int port = 0; port < rig.size(); port++) {
            double[] tonesHz = ResponseFit.tonesHz(rig.get(port).antenna(), all);
            if (tonesHz.length >= 2) {
                raw(new ReferenceTones(all, 0, site, port, tonesHz, 0), tonesHz, site, rig.get(port))
                        .ifPresent(antennas::add);
            }
        }
        return antennas.isEmpty() ? Optional.empty() : Optional.of(new AnchorChannel(epc, place, antennas));
    }

    public static AnchorChannel fromJson(Json json, Site site) {
        json.allow("epc", "position", "antennas");
        List<AntennaResponse> antennas = json.get("antennas").list().stream()
                .map(antenna -> AntennaResponse.fromJson(antenna, site.phaseMode()))
                .toList();
        antennas.forEach(antenna -> json.checked(() -> site.indexOf(antenna.antenna())));
        return new AnchorChannel(json.get("epc").text(), json.get("position").vec3(), antennas);
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "epc",
                epc,
                "position",
                Json.array(place),
                "antennas",
                antennas.stream().map(AntennaResponse::toJson).toList());
    }

    /** Puts back the path that averaging took out. */
    private static Optional<AntennaResponse> raw(
            ReferenceTones tones, double[] allHz, Site site, AntennaResponse cables) {
        double pathM = site.antennas().get(tones.antenna).pathM(tones.place);
        int[] kept = IntStream.range(0, allHz.length)
                .filter(k -> tones.real[k] * tones.real[k] + tones.imag[k] * tones.imag[k] > 0)
                .toArray();
        double[] tonesHz = new double[kept.length];
        double[] real = new double[kept.length];
        double[] imag = new double[kept.length];
        for (int i = 0; i < kept.length; i++) {
            int k = kept[i];
            double angle = -Physics.radiansPerMetre(allHz[k]) * pathM;
            tonesHz[i] = allHz[k];
            real[i] = tones.real[k] * Math.cos(angle) - tones.imag[k] * Math.sin(angle);
            imag[i] = tones.real[k] * Math.sin(angle) + tones.imag[k] * Math.cos(angle);
        }
        return kept.length < 2
                ? Optional.empty()
                : Optional.of(new AntennaResponse(
                        cables.antenna(),
                        tonesHz,
                        real,
                        imag,
                        new double[kept.length],
                        cables.delayM() + pathM,
                        0,
                        0,
                        site.phaseMode()));
    }
}

package org.rfind.bench.experiments;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.gen2.RFindReader;
import org.rfind.internal.Json;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;

/**
 * One seed's office with ten tags, read at a USRP's pace on the default link. A turnaround of 10 ms is too slow to
 * acknowledge a tag, so the reader selects them one by one. All times are air time.
 */
final class UsrpRun {
    private static final int TAGS = 10;

    private record Pass(List<Fix> fixes, double airTimeS) {
        double fixMs() {
            return 1e3 * airTimeS / fixes.size();
        }

        double okPerS() {
            return fixes.stream().filter(fix -> fix.status() == Status.OK).count() / airTimeS;
        }
    }

    private final Map<String, Double> figures = new LinkedHashMap<>();
    private final ErrorSummary errors = new ErrorSummary();
    private final Scene room;

    UsrpRun(long seed) {
        room = Scenes.office(seed, TAGS);
        for (UsrpSetup rig : UsrpSetup.values()) {
            Pass pass = pass(scene -> reader(rig, scene));
            pass.fixes().forEach(fix -> errors.add(fix, room.tag(fix.epc()).positionAt(0)));
            figures.put("usrp_" + Json.name(rig) + "_fix_ms", pass.fixMs());
            figures.put("usrp_" + Json.name(rig) + "_fixes_per_s", pass.okPerS());
        }
        timeDiscovery();
        // What the turnaround alone costs the crowd's radio, which still sends all the tones at once.
        Pass slowComb = pass(
                scene -> CombSetup.CROWD.reader(CombSetup.CROWD.radio(scene, UsrpSetup.TURNAROUND_S), scene.site()));
        figures.put("slow_comb_fix_ms", slowComb.fixMs());
    }

    Map<String, Double> figures() {
        return Collections.unmodifiableMap(figures);
    }

    /** Of the two rigs' fixes. */
    ErrorSummary errors() {
        return errors;
    }

    /** One pass over all the tags, whose EPCs are given. The pass before it tunes the carrier, and is not counted. */
    private Pass pass(Function<Scene, RFindReader.Builder> readerOf) {
        Scene references = Scenes.references(room);
        Calibration calibration;
        try (RFindReader reader =
                readerOf.apply(references).epcs(references.places().keySet()).build()) {
            calibration = reader.calibrate(references.places());
        }
        try (RFindReader reader = readerOf.apply(room)
                .epcs(room.places().keySet())
                .calibration(calibration)
                .build()) {
            reader.sweep(Duration.ZERO);
            double startS = reader.health().airTimeS();
            List<Fix> fixes = reader.locate(Duration.ZERO);
            return new Pass(fixes, reader.health().airTimeS() - startS);
        }
    }

    /** With no EPC given, the reader must first find the tags, bit by bit. */
    private void timeDiscovery() {
        try (RFindReader reader = reader(UsrpSetup.MIXERS, room).build()) {
            reader.sweep(Duration.ZERO);
            figures.put("usrp_unknown_tags_first_pass_s", reader.health().airTimeS());
        }
    }

    private static RFindReader.Builder reader(UsrpSetup rig, Scene scene) {
        return RFindReader.builder(rig.radio(scene), scene.site()).rules(RadioRules.licensed());
    }
}

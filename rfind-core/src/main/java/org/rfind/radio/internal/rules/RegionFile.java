package org.rfind.radio.internal.rules;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.rfind.internal.Json;
import org.rfind.radio.RadioRules;

/** Reads a region that a user has defined. {@code docs/radio-rules.md} gives the keys. */
public final class RegionFile {
    private static final int VERSION = 1;

    private RegionFile() {}

    public static RadioRules read(Path file) throws IOException {
        Json root = Json.read(file);
        root.checkVersion(VERSION);
        root.allow(
                "version",
                "name",
                "channels_hz",
                "max_eirp_dbm",
                "max_conducted_dbm",
                "dwell_s",
                "restricted_hz",
                "sensing");
        RadioRules.Builder builder = root.checked(() -> RadioRules.builder(
                root.get("name").text(),
                Arrays.stream(root.get("channels_hz").numbers()).boxed().toList(),
                root.get("max_eirp_dbm").number()));
        root.ifPresent("max_conducted_dbm", dbm -> builder.maxConductedDbm(dbm.number()));
        root.ifPresent("dwell_s", seconds -> builder.dwellS(seconds.number()));
        root.ifPresent("restricted_hz", bands -> {
            for (Json band : bands.list()) {
                double[] edgesHz = edges(band);
                band.checked(() -> builder.restrictedBandHz(edgesHz[0], edgesHz[1]));
            }
        });
        root.ifPresent("sensing", sensing -> {
            double[] edgesHz = edges(sensing.allow("band_hz", "max_eirp_dbm").get("band_hz"));
            builder.sensing(edgesHz[0], edgesHz[1], sensing.get("max_eirp_dbm").number());
        });
        return root.checked(builder::build);
    }

    private static double[] edges(Json band) {
        if (!band.isList() || band.list().size() != 2) {
            throw band.error("a band must be [low, high], in Hz");
        }
        return band.numbers();
    }
}

package org.rfind.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Site;
import picocli.CommandLine.Option;

/** How sweeps become fixes. */
final class MethodOptions {
    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "From 'rfind calibrate'. Without it, sweeps in a file count as calibrated.")
    @Nullable
    Path calibration;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            defaultValue = "best",
            description = "best (the default), paper, coarse, or an estimator of your own.")
    String method;

    Locator locator(Site site) throws IOException {
        Locator.Builder builder = Locator.builder(site).method(method);
        if (calibration == null) {
            return builder.build();
        }
        builder.calibration(Calibration.read(calibration));
        try {
            return builder.build();
        } catch (BadInputException e) {
            throw new BadInputException(calibration + ": " + e.getMessage(), e);
        }
    }
}

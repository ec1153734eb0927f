package org.rfind.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.MovingLocator;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.estimate.Estimators;
import org.rfind.internal.Checks;
import picocli.CommandLine.Option;

/** How sweeps become fixes. */
public final class MethodOptions {
    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description =
                    "From 'rfind calibrate'. Without it, the sweeps of a still rig in a file count as calibrated.")
    private @Nullable Path calibration;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            defaultValue = "best",
            description = "best (the default), paper, coarse, or an estimator of your own.")
    private String method;

    public String name() {
        return method;
    }

    public @Nullable Calibration readCalibration() throws IOException {
        return calibration == null ? null : Calibration.read(calibration);
    }

    public Locator locator(Site site, Consumer<RigState> rigListener) throws IOException {
        Locator.Builder builder = Locator.builder(site).method(method).rigListener(rigListener);
        return calibration == null
                ? builder.build()
                : withCalibration(calibration, c -> builder.calibration(c).build());
    }

    public MovingLocator locator(MovingLocator.Builder builder) throws IOException {
        builder.method(Estimators.named(method));
        Checks.require(
                calibration != null || method.equals(Estimators.best().name()),
                "with --poses, --method " + method + " needs a --calibration, since it works on ranges");
        return calibration == null
                ? builder.build()
                : withCalibration(calibration, c -> builder.calibration(c).build());
    }

    private static <T> T withCalibration(Path file, Function<Calibration, T> build) throws IOException {
        Calibration read = Calibration.read(file);
        try {
            return build.apply(read);
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }
}

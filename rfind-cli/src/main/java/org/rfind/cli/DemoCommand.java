package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.cli.SimulatedRoom.Preset;
import org.rfind.cli.options.OutputOption;
import org.rfind.cli.options.Seconds;
import org.rfind.cli.options.ViewOptions;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.TextFiles;
import org.rfind.io.ErrorSummary;
import org.rfind.io.FixWriter;
import org.rfind.io.Truth;
import org.rfind.live.Access;
import org.rfind.report.RoomReport;
import org.rfind.sim.Scene;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description =
                "Reads and locates tags with a rig as a person installs it, in a simulated office, from IQ samples up.")
final class DemoCommand implements Callable<Integer> {
    static final int TAGS = 8;

    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "Picks the furniture, the tags and the noise.")
    private long seed;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            defaultValue = "rfind-demo",
            description = "Gets a room folder, fixes.csv and report.html. The default is ${DEFAULT-VALUE}.")
    private Path folder;

    @Option(
            names = "--room",
            paramLabel = "NAME",
            defaultValue = "installed",
            description = "installed (the default), or office or warehouse for an ideal rig.")
    private Preset preset;

    @Option(
            names = "--live",
            description =
                    "Instead, serve the live view of simulated tags that move, and print their events, until Ctrl-C.")
    private boolean live;

    @Option(names = "--seconds", paramLabel = "S", description = "With --live: stop after this long.")
    private @Nullable Double seconds;

    @Mixin
    private ViewOptions view;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (live) {
            return runLive();
        }
        Checks.require(seconds == null && !view.isUsed(), "--seconds, --serve, --bind and --allow-host go with --live");
        writeRoom();
        return 0;
    }

    private int runLive() throws IOException {
        for (String option : List.of("--out", "--room")) {
            Checks.require(
                    !spec.commandLine().getParseResult().hasMatchedOption(option),
                    option + " does not apply to --live");
        }
        Access access = view.access();
        Duration airTime = seconds == null ? null : Seconds.of("--seconds", seconds);
        return new LiveDemo(seed).run(access, airTime, spec.commandLine());
    }

    private void writeRoom() throws IOException {
        Scene scene = preset.scene(seed, TAGS);
        SimulatedRoom room = new SimulatedRoom(scene);
        List<Sweep> sweeps = new ArrayList<>();
        room.write(folder, sweeps::add);
        Calibration calibration = room.calibration();
        Locator locator = Locator.builder(scene.site()).calibration(calibration).build();
        List<Fix> fixes = sweeps.stream().map(locator::locate).toList();

        calibration.write(folder.resolve("calibration.json"));
        TextFiles.write(
                folder.resolve("fixes.csv"), out -> fixes.forEach(OutputOption.unchecked(FixWriter.csv(out)::write)));
        Truth truth = room.truth();
        List<Fix> ofTags = fixes.stream()
                .filter(fix -> truth.placeOf(fix.sweep()).isPresent())
                .toList();
        String title = preset == Preset.INSTALLED
                ? "An installed rig in a simulated office"
                : "An ideal rig in a simulated " + Json.name(preset);
        RoomReport report = new RoomReport(title + ", seed " + seed, locator, truth).furniture(scene);
        ofTags.forEach(report::add);
        report.write(folder.resolve("report.html"));

        if (preset == Preset.INSTALLED) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "This rig was measured with a tape, its cables drift, an antenna gets knocked, and people walk by. For an ideal rig, add --room office.");
        }
        printTable(ofTags, truth);
        spec.commandLine().getErr().println("Wrote the room and its report to " + folder.resolve("report.html"));
    }

    private void printTable(List<Fix> fixes, Truth truth) {
        PrintWriter out = spec.commandLine().getOut();
        ErrorSummary errors = new ErrorSummary();
        out.printf(
                "%-24s %7s %7s %7s   %7s %7s %7s %9s  %s%n",
                "epc", "x_m", "y_m", "z_m", "dx_cm", "dy_cm", "dz_cm", "error_cm", "status");
        for (Fix fix : fixes) {
            Vec3 place = truth.placeOf(fix.sweep()).orElseThrow();
            Vec3 at = fix.position();
            Vec3 off = at.minus(place).times(100);
            errors.add(fix, place);
            out.printf(
                    Locale.ROOT,
                    "%-24s %7.3f %7.3f %7.3f   %7.2f %7.2f %7.2f %9.2f  %s%n",
                    fix.epc(),
                    at.x(),
                    at.y(),
                    at.z(),
                    off.x(),
                    off.y(),
                    off.z(),
                    off.length(),
                    Json.name(fix.status()));
        }
        out.println("Simulated, " + errors);
        out.flush();
    }
}

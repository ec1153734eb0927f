package org.rfind.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.SweepAudit;
import org.rfind.TagRead;
import org.rfind.Vec3;

/**
 * A still rig's measurements with known answers, held in memory. The folder has {@code site.json}, {@code sweeps.csv}
 * and {@code truth.csv}. With {@code reference.csv} and {@code reference-truth.csv} too, it is calibrated from them, once;
 * with neither, its sweeps count as calibrated. It serves one thread.
 */
public final class RoomFolder {
    private static final String SITE = "site.json";
    private static final String SWEEPS = "sweeps.csv";
    private static final String TRUTH = "truth.csv";
    private static final String REFERENCES = "reference.csv";
    private static final String REFERENCE_TRUTH = "reference-truth.csv";
    private static final String POSES = "poses.csv";

    private final Path folder;
    private final Site site;
    private final @Nullable Calibration calibration;
    private final Truth truth;
    private final List<Sweep> sweeps;
    private final List<Sweep> withAnchors;

    private RoomFolder(
            Path folder, Site site, @Nullable Calibration calibration, Truth truth, List<Sweep> withAnchors) {
        this.folder = folder;
        this.site = site;
        this.calibration = calibration;
        this.truth = truth;
        this.withAnchors = withAnchors;
        sweeps = withAnchors.stream().filter(this::hasPlace).toList();
    }

    /**
     * Reads a folder, and calibrates from its references.
     *
     * @param warnings gets a line for people for each likely mistake in the files
     * @throws BadInputException if a file cannot be used, no sweep has a true place, or the rig moves
     */
    public static RoomFolder read(Path folder, Consumer<String> warnings) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": " + (Files.exists(folder) ? "not a folder" : "no such folder")
                    + "; a room folder holds " + SITE + ", " + SWEEPS + " and " + TRUTH);
        }
        if (holds(folder, POSES)) {
            throw new BadInputException(folder + ": its " + POSES
                    + " shows a rig that moves, whose sweeps must be located with those poses");
        }
        Site site = Site.read(folder.resolve(SITE));
        Truth truth = Truth.read(folder.resolve(TRUTH), site);
        Calibration calibration =
                holds(folder, REFERENCES) || holds(folder, REFERENCE_TRUTH) ? calibrate(folder, site, warnings) : null;
        Locator locator = locator(site, calibration).build();
        List<Sweep> all = readSweeps(
                folder.resolve(SWEEPS),
                read -> locator.check(read.antenna(), read.frequencyHz()),
                SweepAudit.of(locator),
                warnings);
        List<Sweep> kept = all.stream()
                .filter(sweep ->
                        site.isAnchor(sweep.epc()) || truth.placeOf(sweep).isPresent())
                .toList();
        RoomFolder room = new RoomFolder(folder, site, calibration, truth, kept);
        if (room.sweeps.isEmpty()) {
            throw new BadInputException(
                    folder.resolve(TRUTH) + " has a place for none of the " + all.size() + " sweeps in " + SWEEPS);
        }
        if (kept.size() < all.size()) {
            warnings.accept(folder.resolve(TRUTH) + " has no place for " + (all.size() - kept.size()) + " of the "
                    + all.size() + " sweeps, which are left out");
        }
        return room;
    }

    public Site site() {
        return site;
    }

    /** Empty where the folder has no references. */
    public Optional<Calibration> calibration() {
        return Optional.ofNullable(calibration);
    }

    /** The raw sweeps that have a true place, in the file's order. There is at least one. */
    public List<Sweep> sweeps() {
        return sweeps;
    }

    /** The {@link #sweeps} with the anchors' among them, in the file's order. A locator needs them all to follow the rig. */
    public List<Sweep> sweepsWithAnchors() {
        return withAnchors;
    }

    /** Whether a sweep has a true place, which an anchor's need not. */
    public boolean hasPlace(Sweep sweep) {
        return truth.placeOf(sweep).isPresent();
    }

    /** Where the tag was during one of the {@link #sweeps}. */
    public Vec3 placeOf(Sweep sweep) {
        return truth.placeOf(sweep)
                .orElseThrow(() -> new BadInputException(folder.resolve(TRUTH) + ": no place for " + sweep));
    }

    /** A new builder with this room's site and calibration, which lacks only the method. */
    public Locator.Builder locator() {
        return locator(site, calibration);
    }

    /** The files that were read. */
    public List<Path> files() {
        return Stream.of(SITE, SWEEPS, TRUTH, REFERENCES, REFERENCE_TRUTH)
                .filter(name -> holds(folder, name))
                .map(folder::resolve)
                .toList();
    }

    private static Locator.Builder locator(Site site, @Nullable Calibration calibration) {
        return calibration == null
                ? Locator.builder(site)
                : Locator.builder(site).calibration(calibration);
    }

    /** A broken link counts, so that it is reported and not taken for a folder without references. */
    private static boolean holds(Path folder, String name) {
        return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    private static Calibration calibrate(Path folder, Site site, Consumer<String> warnings) throws IOException {
        Path file = folder.resolve(REFERENCES);
        Truth places = Truth.read(folder.resolve(REFERENCE_TRUTH));
        List<Sweep> references = readSweeps(file, read -> site.indexOf(read.antenna()), SweepAudit.of(site), warnings);
        Calibration.Builder builder = Calibration.builder(site);
        try {
            for (Sweep sweep : references) {
                builder.add(
                        sweep,
                        places.placeOf(sweep)
                                .orElseThrow(
                                        () -> new BadInputException(REFERENCE_TRUTH + " has no place for " + sweep)));
            }
            Calibration calibration = builder.build();
            calibration.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
            return calibration;
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    private static List<Sweep> readSweeps(
            Path file, Consumer<TagRead> check, SweepAudit audit, Consumer<String> warnings) throws IOException {
        List<Sweep> sweeps = new SweepReader().check(check).warnings(warnings).readAll(file);
        sweeps.forEach(audit::add);
        audit.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
        return sweeps;
    }
}

package org.rfind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfind.Antenna.End;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.SiteJson;
import org.rfind.internal.Text;

/** Where the antennas are, where tags can be, and what the equipment's phase means. Immutable. */
public final class Site {
    /** Suits tags of the reference tag's kind, held the same way. */
    public static final double DEFAULT_TAG_PHASE_SIGMA_DEG = 3;

    /** Suits tags that were put upright by hand. */
    public static final double DEFAULT_TAG_TILT_SIGMA_DEG = 5;

    private static final double LARGEST_SIDE_M = 1000;

    /** Phase tells places apart only within a fraction of a wavelength, so a worse survey cannot be refined. */
    private static final double WORST_SURVEY_M = 0.1;

    private static final Vec3 UP = new Vec3(0, 0, 1);

    private final List<Antenna> antennas;
    private final Map<String, Integer> indexById = new LinkedHashMap<>();
    private final Bounds bounds;
    private final PhaseMode phaseMode;
    private final int phaseSign;
    private final @Nullable Double tagPhaseSigmaDeg;
    private final OptionalDouble antennaSigmaM;
    private final OptionalDouble referenceSigmaM;
    private final OptionalDouble tagStrengthSigmaDb;
    private final List<String> anchors;
    private final Vec3 tagAxis;
    private final double tagTiltSigmaDeg;

    private Site(Builder builder, Bounds bounds) {
        antennas = builder.antennas.stream().map(builder::withDefaults).toList();
        antennas.forEach(antenna -> indexById.put(antenna.id(), indexById.size()));
        this.bounds = bounds;
        phaseMode = builder.phaseMode;
        phaseSign = builder.phaseSign;
        tagPhaseSigmaDeg = builder.tagPhaseSigmaDeg;
        antennaSigmaM = builder.antennaSigmaM;
        referenceSigmaM = builder.referenceSigmaM;
        tagStrengthSigmaDb = builder.tagStrengthSigmaDb;
        anchors = builder.anchors;
        tagAxis = builder.tagAxis;
        tagTiltSigmaDeg = builder.tagTiltSigmaDeg;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Reads a {@code site.json}. */
    public static Site read(Path file) throws IOException {
        return SiteJson.parse(Json.read(file));
    }

    /** Writes a {@code site.json}, whole or not at all. */
    public void write(Path file) throws IOException {
        Json.write(file, SiteJson.toJson(this));
    }

    public Builder toBuilder() {
        Builder builder = builder().bounds(bounds).phaseMode(phaseMode).phaseSign(phaseSign);
        builder.tagPhaseSigmaDeg = tagPhaseSigmaDeg;
        builder.antennaSigmaM = antennaSigmaM;
        builder.referenceSigmaM = referenceSigmaM;
        builder.tagStrengthSigmaDb = tagStrengthSigmaDb;
        builder.anchors = anchors;
        builder.tagAxis = tagAxis;
        builder.tagTiltSigmaDeg = tagTiltSigmaDeg;
        builder.antennas.addAll(antennas);
        return builder.transmit(antennas.get(0).transmit());
    }

    /** The site of a moving rig that stands still in this pose. The bounds stay, since they are in the world. */
    public Site at(Pose pose) {
        Builder builder = toBuilder();
        builder.antennas.replaceAll(antenna -> antenna.at(pose));
        return builder.build();
    }

    public List<Antenna> antennas() {
        return antennas;
    }

    public List<String> antennaIds() {
        return List.copyOf(indexById.keySet());
    }

    /**
     * An antenna's place in {@link #antennas}.
     *
     * @throws BadInputException if the site has no such antenna
     */
    public int indexOf(String antennaId) {
        Integer index = indexById.get(antennaId);
        if (index == null) {
            throw new BadInputException("unknown antenna " + Text.quote(antennaId) + "; the site has "
                    + String.join(", ", indexById.keySet()));
        }
        return index;
    }

    public Bounds bounds() {
        return bounds;
    }

    public PhaseMode phaseMode() {
        return phaseMode;
    }

    /** -1 where phase falls with distance, as in exp(-j2πfd/c); 1 where it rises. */
    public int phaseSign() {
        return phaseSign;
    }

    /** How far the tags' phase may differ from the reference tag's. */
    public double tagPhaseSigmaDeg() {
        return tagPhaseSigmaDeg == null ? DEFAULT_TAG_PHASE_SIGMA_DEG : tagPhaseSigmaDeg;
    }

    /** Whether {@link #tagPhaseSigmaDeg} was given. If not, the spread that a calibration measured can take its place. */
    public boolean statesTagPhaseSigma() {
        return tagPhaseSigmaDeg != null;
    }

    /**
     * How far the tags' replies may differ in strength from the reference tags', their orientation aside. Where it is not given, the
     * references' own spread is used. A ray that is weaker than this allows counts as shadowed.
     */
    public OptionalDouble tagStrengthSigmaDb() {
        return tagStrengthSigmaDb;
    }

    /** How well the antennas' places were measured, on each axis. Where it is not given, a calibration infers it. */
    public OptionalDouble antennaSigmaM() {
        return antennaSigmaM;
    }

    /** How well the reference tags' places were measured, on each axis. Where it is not given, a calibration infers it. */
    public OptionalDouble referenceSigmaM() {
        return referenceSigmaM;
    }

    /** The EPCs, in upper case, of the reference tags that stay where they were at calibration. */
    public List<String> anchors() {
        return anchors;
    }

    /** The unit vector along a tag's dipole, as the references were held. The default is up. */
    public Vec3 tagAxis() {
        return tagAxis;
    }

    /**
     * How far tags lean from {@link #tagAxis}, about each axis across it; 180 means any way round. It counts only where
     * antennas have a polarization.
     */
    public double tagTiltSigmaDeg() {
        return tagTiltSigmaDeg;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Site that && SiteJson.toJson(this).equals(SiteJson.toJson(that));
    }

    @Override
    public int hashCode() {
        return Objects.hash(antennas, bounds);
    }

    @Override
    public String toString() {
        return "Site" + antennas;
    }

    /** Collects a site. It needs bounds and at least one antenna, and serves one thread. */
    public static final class Builder {
        private final List<Antenna> antennas = new ArrayList<>();
        private @Nullable Vec3 boresight;
        private @Nullable Polarization transmitPolarization;
        private @Nullable Polarization receivePolarization;
        private @Nullable Vec3 transmit;
        private @Nullable Bounds bounds;
        private PhaseMode phaseMode = PhaseMode.ABSOLUTE;
        private int phaseSign = -1;
        private @Nullable Double tagPhaseSigmaDeg;
        private OptionalDouble antennaSigmaM = OptionalDouble.empty();
        private OptionalDouble referenceSigmaM = OptionalDouble.empty();
        private OptionalDouble tagStrengthSigmaDb = OptionalDouble.empty();
        private List<String> anchors = List.of();
        private Vec3 tagAxis = UP;
        private double tagTiltSigmaDeg = DEFAULT_TAG_TILT_SIGMA_DEG;

        private Builder() {}

        /** The transmit antenna for the receive antennas that are added after this. */
        public Builder transmit(Vec3 position) {
            transmit = position;
            return this;
        }

        public Builder receive(String id, Vec3 position) {
            if (transmit == null) {
                throw new BadInputException("antenna " + Text.quote(id) + " has no transmit antenna; give that first");
            }
            return receive(id, position, transmit);
        }

        /** A switched or monostatic port, with a transmit antenna of its own. */
        public Builder receive(String id, Vec3 position, Vec3 ownTransmit) {
            Checks.require(!id.isBlank(), "an antenna's id is empty");
            requireFinite(id, position, ownTransmit);
            Checks.require(
                    antennas.stream().noneMatch(a -> a.id().equals(id)), "two antennas have the id " + Text.quote(id));
            Checks.require(
                    antennas.size() < Limits.MAX_ANTENNAS,
                    "more than " + Limits.MAX_ANTENNAS + " antennas, which is the limit");
            antennas.add(new Antenna(id, new End(position, null, null), new End(ownTransmit, null, null)));
            return this;
        }

        /** The direction that all antennas face, but for those that are given one of their own. */
        public Builder boresight(Vec3 direction) {
            boresight = Checks.unit("a boresight", direction);
            return this;
        }

        /** The direction that a receive antenna faces. Add the antenna first. */
        public Builder receiveBoresight(String id, Vec3 direction) {
            Vec3 unit = Checks.unit("a boresight", direction);
            return change(id, end -> end.facing(unit), end -> end);
        }

        /** The direction faced by the transmit antenna that a receive antenna listens to. Add the antenna first. */
        public Builder transmitBoresight(String id, Vec3 direction) {
            Vec3 unit = Checks.unit("a boresight", direction);
            return change(id, end -> end, end -> end.facing(unit));
        }

        /** The polarizations of all antennas, but for those that are given one of their own. */
        public Builder polarization(Polarization ofTransmit, Polarization ofReceive) {
            transmitPolarization = ofTransmit;
            receivePolarization = ofReceive;
            return this;
        }

        /** A receive antenna's polarization. Add the antenna first. */
        public Builder receivePolarization(String id, Polarization polarization) {
            return change(id, end -> end.polarized(polarization), end -> end);
        }

        /** The polarization of the transmit antenna that a receive antenna listens to. Add the antenna first. */
        public Builder transmitPolarization(String id, Polarization polarization) {
            return change(id, end -> end, end -> end.polarized(polarization));
        }

        /** Gives other places to a receive antenna that has been added, and to the transmit antenna that it listens to. */
        public Builder move(String id, Vec3 position, Vec3 ownTransmit) {
            requireFinite(id, position, ownTransmit);
            return change(id, end -> end.movedTo(position), end -> end.movedTo(ownTransmit));
        }

        public Builder bounds(Bounds box) {
            Checks.require(box.dimensions() > 0, "the bounds are a single point, so there is nothing to find");
            for (int axis = 0; axis < 3; axis++) {
                Checks.between("a side of the bounds, in metres,", box.size().get(axis), 0, LARGEST_SIDE_M);
            }
            bounds = box;
            return this;
        }

        public Builder phaseMode(PhaseMode mode) {
            phaseMode = mode;
            return this;
        }

        public Builder phaseSign(int sign) {
            Checks.require(sign == 1 || sign == -1, "phase_sign must be -1 or 1, not " + sign);
            phaseSign = sign;
            return this;
        }

        public Builder tagPhaseSigmaDeg(double degrees) {
            tagPhaseSigmaDeg = Checks.between("tag_phase_sigma_deg", degrees, 0, 360);
            return this;
        }

        /** For tags that are weaker than the references, as in boxes or on wet goods. The larger it is, the more shadows are missed. */
        public Builder tagStrengthSigmaDb(double decibels) {
            tagStrengthSigmaDb = OptionalDouble.of(Checks.between("tag_strength_sigma_db", decibels, 0, 100));
            return this;
        }

        /** How well the antennas' places were measured, on each axis: about 0.01 with a tape, and 0 for exactly. */
        public Builder antennaSigmaM(double metres) {
            antennaSigmaM = OptionalDouble.of(Checks.between("antenna_sigma_m", metres, 0, WORST_SURVEY_M));
            return this;
        }

        /** How well the reference tags' places were measured, on each axis. */
        public Builder referenceSigmaM(double metres) {
            referenceSigmaM = OptionalDouble.of(Checks.between("reference_sigma_m", metres, 0, WORST_SURVEY_M));
            return this;
        }

        /** The EPCs of the reference tags that stay where they were at calibration. They replace any given before. */
        public Builder anchors(Collection<String> epcs) {
            Checks.require(epcs.stream().noneMatch(String::isBlank), "an anchor's EPC is empty");
            anchors = epcs.stream()
                    .map(epc -> epc.strip().toUpperCase(Locale.ROOT))
                    .distinct()
                    .toList();
            return this;
        }

        /** The direction of a tag's dipole, as the references are held. */
        public Builder tagAxis(Vec3 direction) {
            tagAxis = Checks.unit("tag_axis", direction);
            return this;
        }

        /** How far tags lean from the tag axis, about each axis across it; 180 means any way round. */
        public Builder tagTiltSigmaDeg(double degrees) {
            tagTiltSigmaDeg = Checks.between("tag_tilt_sigma_deg", degrees, 0, 180);
            return this;
        }

        public Site build() {
            Checks.require(!antennas.isEmpty(), "the site has no receive antenna");
            if (bounds == null) {
                throw new BadInputException("the site has no bounds");
            }
            return new Site(this, bounds);
        }

        private static void requireFinite(String id, Vec3 position, Vec3 ownTransmit) {
            Checks.require(
                    position.isFinite() && ownTransmit.isFinite(),
                    "antenna " + Text.quote(id) + " has no finite position");
        }

        private Antenna withDefaults(Antenna antenna) {
            return new Antenna(
                    antenna.id(),
                    antenna.receiveEnd().orElse(boresight, receivePolarization),
                    antenna.transmitEnd().orElse(boresight, transmitPolarization));
        }

        private Builder change(String id, UnaryOperator<End> receiveEnd, UnaryOperator<End> transmitEnd) {
            Checks.require(
                    antennas.stream().anyMatch(a -> a.id().equals(id)),
                    "there is no antenna " + Text.quote(id) + " yet");
            antennas.replaceAll(a -> a.id().equals(id)
                    ? new Antenna(id, receiveEnd.apply(a.receiveEnd()), transmitEnd.apply(a.transmitEnd()))
                    : a);
            return this;
        }
    }
}

package org.rfind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.SiteJson;
import org.rfind.internal.Text;

/** Where the antennas are, where tags can be, and what the equipment's phase means. Immutable. */
public final class Site {
    /** Suits tags of the reference tag's kind, held the same way. */
    public static final double DEFAULT_TAG_PHASE_SIGMA_DEG = 3;

    private static final double LARGEST_SIDE_M = 1000;

    private final List<Antenna> antennas;
    private final Map<String, Integer> indexById = new LinkedHashMap<>();
    private final Bounds bounds;
    private final PhaseMode phaseMode;
    private final int phaseSign;
    private final @Nullable Double tagPhaseSigmaDeg;

    private Site(Builder builder, Bounds bounds) {
        antennas = builder.antennas.stream().map(builder::aimed).toList();
        antennas.forEach(antenna -> indexById.put(antenna.id(), indexById.size()));
        this.bounds = bounds;
        phaseMode = builder.phaseMode;
        phaseSign = builder.phaseSign;
        tagPhaseSigmaDeg = builder.tagPhaseSigmaDeg;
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
        private final Map<String, Vec3> receiveBoresights = new HashMap<>();
        private final Map<String, Vec3> transmitBoresights = new HashMap<>();
        private @Nullable Vec3 boresight;
        private @Nullable Vec3 transmit;
        private @Nullable Bounds bounds;
        private PhaseMode phaseMode = PhaseMode.ABSOLUTE;
        private int phaseSign = -1;
        private @Nullable Double tagPhaseSigmaDeg;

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
            Checks.require(
                    position.isFinite() && ownTransmit.isFinite(),
                    "antenna " + Text.quote(id) + " has no finite position");
            Checks.require(
                    antennas.stream().noneMatch(a -> a.id().equals(id)), "two antennas have the id " + Text.quote(id));
            Checks.require(
                    antennas.size() < Limits.MAX_ANTENNAS,
                    "more than " + Limits.MAX_ANTENNAS + " antennas, which is the limit");
            antennas.add(new Antenna(id, position, ownTransmit, null, null));
            return this;
        }

        /** The direction that all antennas face, but for those that are given one of their own. */
        public Builder boresight(Vec3 direction) {
            boresight = Checks.unit("a boresight", direction);
            return this;
        }

        /** The direction that a receive antenna faces. Add the antenna first. */
        public Builder receiveBoresight(String id, Vec3 direction) {
            receiveBoresights.put(added(id), Checks.unit("a boresight", direction));
            return this;
        }

        /** The direction faced by the transmit antenna that a receive antenna listens to. Add the antenna first. */
        public Builder transmitBoresight(String id, Vec3 direction) {
            transmitBoresights.put(added(id), Checks.unit("a boresight", direction));
            return this;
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

        public Site build() {
            Checks.require(!antennas.isEmpty(), "the site has no receive antenna");
            if (bounds == null) {
                throw new BadInputException("the site has no bounds");
            }
            return new Site(this, bounds);
        }

        private Antenna aimed(Antenna antenna) {
            return new Antenna(
                    antenna.id(),
                    antenna.position(),
                    antenna.transmit(),
                    receiveBoresights.getOrDefault(
                            antenna.id(), antenna.boresight().orElse(boresight)),
                    transmitBoresights.getOrDefault(
                            antenna.id(), antenna.transmitBoresight().orElse(boresight)));
        }

        private String added(String id) {
            Checks.require(
                    antennas.stream().anyMatch(a -> a.id().equals(id)),
                    "there is no antenna " + Text.quote(id) + " yet");
            return id;
        }
    }
}

package org.rfind;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;

/** Something that a {@link TagMonitor} has found to have happened to a tag. Immutable. */
public final class TagEvent {
    /** Later releases may add constants. */
    public enum Kind {
        /** It has been heard for the first time, or for the first time since it was gone. */
        ARRIVED,
        /** It has left the place where it was at rest. */
        MOVED,
        /** It has come to rest, after it had moved. */
        RESTED,
        /** It is in a zone that it was not in. */
        ENTERED,
        /** It is no longer in a zone. A tag that is gone leaves its zones first. */
        LEFT,
        /** It is no longer heard. */
        GONE
    }

    private final Kind kind;
    private final String epc;
    private final Instant time;
    private final double timeS;
    private final @Nullable String zone;
    private final @Nullable Vec3 position;

    TagEvent(Kind kind, String epc, Instant time, double timeS, @Nullable String zone, @Nullable Vec3 position) {
        this.kind = kind;
        this.epc = epc;
        this.time = time;
        this.timeS = timeS;
        this.zone = zone;
        this.position = position;
    }

    /** Makes an event by hand, as for a test of what hears them. */
    public static Builder builder(Kind kind, String epc) {
        return new Builder(kind, epc);
    }

    public Kind kind() {
        return kind;
    }

    public String epc() {
        return epc;
    }

    /** Empty unless the EPC is an SGTIN-96. */
    public Optional<Sgtin> sgtin() {
        return Sgtin.decode(epc);
    }

    /** By the wall clock: when the monitor decided, unless it was given an {@linkplain TagMonitor.Builder#origin origin}. */
    public Instant time() {
        return time;
    }

    /** On the fixes' clock: the time of the fix that decided it, or at which the tag had been silent for too long. */
    public double timeS() {
        return timeS;
    }

    /** The zone's name, for {@link Kind#ENTERED} and {@link Kind#LEFT}. */
    public Optional<String> zone() {
        return Optional.ofNullable(zone);
    }

    /** In metres: the tag's last position that the library vouched for, if it has had one. */
    public Optional<Vec3> position() {
        return Optional.ofNullable(position);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TagEvent that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return time + " " + epc + " " + Json.name(kind) + (zone == null ? "" : " " + zone)
                + (position == null ? "" : " at " + position);
    }

    private List<?> parts() {
        return Arrays.asList(kind, epc, time, timeS, zone(), position());
    }

    /** Collects an event's parts. It serves one thread. */
    public static final class Builder {
        private final Kind kind;
        private final String epc;
        private Instant time = Instant.EPOCH;
        private double timeS;
        private @Nullable String zone;
        private @Nullable Vec3 position;

        private Builder(Kind kind, String epc) {
            this.kind = Objects.requireNonNull(kind, "kind");
            this.epc = Objects.requireNonNull(epc, "epc");
        }

        /** The default is the start of 1970. */
        public Builder time(Instant instant) {
            time = Objects.requireNonNull(instant, "instant");
            return this;
        }

        /** The default is 0. */
        public Builder timeS(double seconds) {
            timeS = Checks.finite("the time", seconds);
            return this;
        }

        public Builder zone(String name) {
            zone = name;
            return this;
        }

        public Builder position(Vec3 metres) {
            position = Checks.finite("the position", metres);
            return this;
        }

        /**
         * Makes the event.
         *
         * @throws BadInputException if its kind needs a zone and it has none, or the other way round
         */
        public TagEvent build() {
            boolean ofZone = kind == Kind.ENTERED || kind == Kind.LEFT;
            Checks.require(
                    ofZone == (zone != null), "an event of kind " + kind + (ofZone ? " needs a zone" : " has no zone"));
            return new TagEvent(kind, epc, time, timeS, zone, position);
        }
    }
}

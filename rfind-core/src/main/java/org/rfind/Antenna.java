package org.rfind;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A receive antenna of a {@link Site}, and the transmit antenna that it listens to. Immutable. */
public final class Antenna {
    private final String id;
    private final Vec3 position;
    private final Vec3 transmit;

    Antenna(String id, Vec3 position, Vec3 transmit) {
        this.id = id;
        this.position = position;
        this.transmit = transmit;
    }

    public String id() {
        return id;
    }

    public Vec3 position() {
        return position;
    }

    public Vec3 transmit() {
        return transmit;
    }

    /** The whole way from the transmit antenna to a tag and on to this antenna. */
    public double pathM(Vec3 tag) {
        return transmit.distanceTo(tag) + tag.distanceTo(position);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Antenna that
                && id.equals(that.id)
                && position.equals(that.position)
                && transmit.equals(that.transmit);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, position, transmit);
    }

    @Override
    public String toString() {
        return id + " at " + position;
    }
}

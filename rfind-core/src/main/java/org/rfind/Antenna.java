package org.rfind;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A receive antenna of a {@link Site}, and the transmit antenna that it listens to. Immutable. */
public final class Antenna {
    private final String id;
    private final Vec3 position;
    private final Vec3 transmit;
    private final @Nullable Vec3 boresight;
    private final @Nullable Vec3 transmitBoresight;

    Antenna(String id, Vec3 position, Vec3 transmit, @Nullable Vec3 boresight, @Nullable Vec3 transmitBoresight) {
        this.id = id;
        this.position = position;
        this.transmit = transmit;
        this.boresight = boresight;
        this.transmitBoresight = transmitBoresight;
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

    /** The unit vector that this antenna faces along, where the site gives it. */
    public Optional<Vec3> boresight() {
        return Optional.ofNullable(boresight);
    }

    /** The unit vector that its transmit antenna faces along, where the site gives it. */
    public Optional<Vec3> transmitBoresight() {
        return Optional.ofNullable(transmitBoresight);
    }

    /** Where this antenna of a moving rig is in the world, when the rig has this pose. */
    public Antenna at(Pose pose) {
        return new Antenna(
                id,
                pose.toWorld(position),
                pose.toWorld(transmit),
                boresight == null ? null : pose.turn(boresight),
                transmitBoresight == null ? null : pose.turn(transmitBoresight));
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
                && transmit.equals(that.transmit)
                && Objects.equals(boresight, that.boresight)
                && Objects.equals(transmitBoresight, that.transmitBoresight);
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

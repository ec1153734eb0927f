package org.rfind;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A receive antenna of a {@link Site}, and the transmit antenna that it listens to. Immutable. */
public final class Antenna {
    private final String id;
    private final End receive;
    private final End transmit;

    /** One of the two antennas. */
    record End(
            Vec3 position,
            @Nullable Vec3 boresight,
            @Nullable Polarization polarization) {
        End at(Pose pose) {
            return new End(pose.toWorld(position), boresight == null ? null : pose.turn(boresight), polarization);
        }

        End movedTo(Vec3 place) {
            return new End(place, boresight, polarization);
        }

        End facing(Vec3 direction) {
            return new End(position, direction, polarization);
        }

        End polarized(Polarization field) {
            return new End(position, boresight, field);
        }

        /** With these in place of what it was not given. */
        End orElse(@Nullable Vec3 direction, @Nullable Polarization field) {
            return new End(
                    position, boresight == null ? direction : boresight, polarization == null ? field : polarization);
        }
    }

    Antenna(String id, End receive, End transmit) {
        this.id = id;
        this.receive = receive;
        this.transmit = transmit;
    }

    public String id() {
        return id;
    }

    public Vec3 position() {
        return receive.position;
    }

    public Vec3 transmit() {
        return transmit.position;
    }

    /** The unit vector that this antenna faces along, where the site gives it. */
    public Optional<Vec3> boresight() {
        return Optional.ofNullable(receive.boresight);
    }

    /** The unit vector that its transmit antenna faces along, where the site gives it. */
    public Optional<Vec3> transmitBoresight() {
        return Optional.ofNullable(transmit.boresight);
    }

    /** This antenna's polarization, where the site gives it. */
    public Optional<Polarization> polarization() {
        return Optional.ofNullable(receive.polarization);
    }

    /** Its transmit antenna's polarization, where the site gives it. */
    public Optional<Polarization> transmitPolarization() {
        return Optional.ofNullable(transmit.polarization);
    }

    /** Where this antenna of a moving rig is in the world, when the rig has this pose. */
    public Antenna at(Pose pose) {
        return new Antenna(id, receive.at(pose), transmit.at(pose));
    }

    /** The whole way from the transmit antenna to a tag and on to this antenna. */
    public double pathM(Vec3 tag) {
        return transmit().distanceTo(tag) + tag.distanceTo(position());
    }

    End receiveEnd() {
        return receive;
    }

    End transmitEnd() {
        return transmit;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Antenna that
                && id.equals(that.id)
                && receive.equals(that.receive)
                && transmit.equals(that.transmit);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, position(), transmit());
    }

    @Override
    public String toString() {
        return id + " at " + position();
    }
}

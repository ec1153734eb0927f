package org.rfind;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One row of a {@link TagMonitor}'s table: where a tag is, and what it is doing. Immutable. */
public final class TagState {
    private final String epc;
    private final Track track;
    private final boolean moving;
    private final List<String> zones;
    private final Instant lastHeard;

    TagState(String epc, Track track, boolean moving, List<String> zones, Instant lastHeard) {
        this.epc = epc;
        this.track = track;
        this.moving = moving;
        this.zones = zones;
        this.lastHeard = lastHeard;
    }

    public String epc() {
        return epc;
    }

    /** Empty unless the EPC is an SGTIN-96. */
    public Optional<Sgtin> sgtin() {
        return Sgtin.decode(epc);
    }

    /**
     * In metres: the last position that the library vouched for. A tag that has had no {@code OK} fix has its best guess, or NaN
     * for {@link Status#NO_FIX}.
     */
    public Vec3 position() {
        return track.position();
    }

    /** Of the position. After an ambiguous fix it spans that fix's doubt, and reaches to its guess. */
    public Covariance covariance() {
        return track.covariance();
    }

    /** The standard deviation along each axis, in metres. */
    public Vec3 sigma() {
        return covariance().sigma();
    }

    /** In metres a second. It is zero until fixes have come quickly enough to show it. */
    public Vec3 velocity() {
        return track.velocity();
    }

    /** {@code OK} only while the tag's last fix was. */
    public Status status() {
        return track.status();
    }

    /** True from {@link TagEvent.Kind#MOVED} until {@link TagEvent.Kind#RESTED}. */
    public boolean isMoving() {
        return moving;
    }

    /** The names of the zones that it has entered and not left. */
    public List<String> zones() {
        return zones;
    }

    /** The instant of the position, on the fixes' clock. */
    public double timeS() {
        return track.timeS();
    }

    /** When its last fix came, of any status, by the wall clock. */
    public Instant lastHeard() {
        return lastHeard;
    }

    Track track() {
        return track;
    }

    @Override
    public String toString() {
        return epc + " " + position() + " " + status() + (moving ? " moving" : "")
                + (zones.isEmpty() ? "" : " in " + String.join(", ", zones));
    }
}

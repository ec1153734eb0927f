package org.rfind.estimate.internal.plan;

import java.util.List;
import java.util.stream.Stream;
import org.rfind.Vec3;
import org.rfind.internal.rig.Rig;

/**
 * Where a rig's reference tags stand.
 *
 * @param references all of them, the anchors included
 * @param seenByAll false where some had to be put out of an antenna's reach or beam
 */
public record Layout(List<Vec3> references, List<Vec3> anchors, boolean seenByAll) {
    /** Past about this many, more references gain little. */
    public static final int USUAL_REFERENCES = 12;

    public static final Layout EMPTY = new Layout(List.of(), List.of(), true);

    /** With more anchors and then more references, up to so many of each in all, or as many as there is room for. */
    public Layout extend(Rig rig, Conditions conditions, int referenceCount, int anchorCount) {
        if (references.size() >= referenceCount && anchors.size() >= anchorCount) {
            return this;
        }
        Stands stands = Stands.of(rig, Math.max(referenceCount, anchorCount));
        List<Vec3> moreAnchors = new AnchorChoice(rig).extend(anchors, anchorCount, stands, references);
        List<Vec3> all = Stream.concat(references.stream(), moreAnchors.stream())
                .distinct()
                .toList();
        if (all.size() < referenceCount) {
            all = new ReferenceChoice(rig, conditions).extend(all, referenceCount, stands);
        }
        return new Layout(List.copyOf(all), List.copyOf(moreAnchors), stands.areSeenByAll());
    }
}

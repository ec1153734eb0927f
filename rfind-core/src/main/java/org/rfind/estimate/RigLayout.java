package org.rfind.estimate;

import java.util.ArrayList;
import java.util.List;
import org.rfind.BadInputException;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.internal.plan.Advice;
import org.rfind.estimate.internal.plan.Conditions;
import org.rfind.estimate.internal.plan.Layout;
import org.rfind.internal.Checks;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.survey.SurveyForecast;
import org.rfind.radio.HopPlan;

/**
 * Where to put a site's reference tags and anchors, and what to change about the site. Suggested places are within the bounds,
 * within reach and in the beams, and clear of the antennas and of each other. Anchors are spread in direction, so that a knock of
 * any antenna shows and a bad anchor can be outvoted. The other references go where they shrink the fixes' error most. Immutable.
 *
 * <pre>{@code
 * RigLayout layout = RigLayout.builder(site).references(12).anchors(5).build();
 * Vec3 sigma = new ErrorModel(site, layout.references()).sigmaAt(place, HopPlan.paper(), 25, -25);
 * }</pre>
 */
public final class RigLayout {
    private static final int MOST_REFERENCES = 60;
    private static final int MOST_ANCHORS = 20;

    private final Layout layout;
    private final List<String> advice;

    private RigLayout(Layout layout, List<String> advice) {
        this.layout = layout;
        this.advice = advice;
    }

    public static Builder builder(Site site) {
        return new Builder(site);
    }

    /** The places of all references, the anchors included. Those that were given come first, and then the suggested anchors. */
    public List<Vec3> references() {
        return layout.references();
    }

    /** The places of the references that are to stay. Those that were given come first. */
    public List<Vec3> anchors() {
        return layout.anchors();
    }

    /** A line for people about each thing that would cost accuracy or hide a fault. It is empty for a good site. */
    public List<String> advice() {
        return advice;
    }

    /** Collects what is wanted, and what stands already. It serves one thread. */
    public static final class Builder {
        private static final int UNSET = -1;

        private final Site site;
        private final List<Vec3> givenReferences = new ArrayList<>();
        private final List<Vec3> givenAnchors = new ArrayList<>();
        private Conditions conditions = Conditions.USUAL;
        private int references = UNSET;
        private int anchors;

        private Builder(Site site) {
            this.site = site;
        }

        /**
         * How many references there are to be in all, the anchors and the given ones included. The default is those that are
         * given. If none is, it is twelve where anchors are asked for or the site says how well it was measured, and else none.
         */
        public Builder references(int count) {
            references = Checks.between("the number of references", count, 1, MOST_REFERENCES);
            return this;
        }

        /** How many of the references are to be anchors, the given ones included. The default is those that are given. */
        public Builder anchors(int count) {
            anchors = Checks.between("the number of anchors", count, 0, MOST_ANCHORS);
            return this;
        }

        /** Gives a reference whose place is settled. */
        public Builder addReference(Vec3 place) {
            Checks.require(place.isFinite(), "a reference has no finite place");
            givenReferences.add(place);
            return this;
        }

        /** Gives an anchor whose place is settled. It counts as a reference too. */
        public Builder addAnchor(Vec3 place) {
            addReference(place);
            givenAnchors.add(place);
            return this;
        }

        /** As for {@link ErrorModel#sigmaAt}. The default is the paper's tones, with 25 dB of SNR and near echoes at -25 dB. */
        public Builder conditions(HopPlan plan, double snrDb, double nearEchoDb) {
            conditions = Conditions.of(plan, snrDb, nearEchoDb);
            return this;
        }

        /**
         * Chooses the places. The same input always gives the same ones.
         *
         * @throws BadInputException if the counts contradict each other, or the bounds have no room for so many
         */
        public RigLayout build() {
            Layout given = new Layout(
                    givenReferences.stream().distinct().toList(),
                    givenAnchors.stream().distinct().toList(),
                    true);
            int fewest = given.references().size()
                    + Math.max(0, anchors - given.anchors().size());
            Checks.require(
                    references == UNSET || references >= fewest,
                    "the number of references must be " + fewest + " or more, not " + references
                            + ", since the anchors and the given ones are among them");
            boolean usual = givenReferences.isEmpty() && (anchors > 0 || SurveyForecast.isStated(site));
            int wanted = references != UNSET ? references : Math.max(fewest, usual ? Layout.USUAL_REFERENCES : 0);
            Rig rig = new Rig(site);
            Layout layout = given.extend(rig, conditions, wanted, anchors);
            Checks.require(
                    layout.references().size() >= Math.max(references, fewest),
                    "the bounds have room for only " + layout.references().size()
                            + " references that are clear of the antennas and of each other");
            return new RigLayout(layout, Advice.on(rig, layout));
        }
    }
}

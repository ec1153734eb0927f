package org.rfind.estimate;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.Site;
import org.rfind.estimate.internal.best.BestEstimator;
import org.rfind.estimate.internal.best.CandidateEstimator;
import org.rfind.estimate.internal.paper.PaperRanger;
import org.rfind.estimate.internal.paper.Trilateration;
import org.rfind.internal.Checks;
import org.rfind.internal.Plugins;
import org.rfind.internal.Text;

/** The built-in estimators, and those that {@link ServiceLoader} finds. Safe for any thread. */
public final class Estimators {
    private static final EstimatorProvider PAPER =
            new BuiltIn("paper", (site, tones) -> trilaterating(site, new PaperRanger(site, tones, true)));
    private static final EstimatorProvider COARSE =
            new BuiltIn("coarse", (site, tones) -> trilaterating(site, new PaperRanger(site, tones, false)));
    private static final EstimatorProvider BEST = new BuiltIn("best", BestEstimator::new);

    private Estimators() {}

    /** The default: models the echoes, chooses all antennas' carrier cycles together, and knows when it is unsure. */
    public static EstimatorProvider best() {
        return BEST;
    }

    /** The paper's pipeline: first peak, filtered phases, clustering and trilateration. */
    public static EstimatorProvider paper() {
        return PAPER;
    }

    /** The paper's first peak alone, without the carrier's phase. */
    public static EstimatorProvider coarse() {
        return COARSE;
    }

    public static List<EstimatorProvider> all() {
        return Plugins.load(EstimatorProvider.class, EstimatorProvider::name, List.of(BEST, PAPER, COARSE));
    }

    /**
     * Finds an estimator by its name.
     *
     * @throws BadInputException if there is none, with the names that there are
     */
    public static EstimatorProvider named(String name) {
        List<EstimatorProvider> all = all();
        return all.stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown method " + Text.quote(name) + "; there are "
                        + all.stream().map(EstimatorProvider::name).collect(Collectors.joining(", "))));
    }

    /** Ranges each antenna on its own, and intersects the ellipsoids by least squares within the site's bounds. */
    public static Estimator trilaterating(Site site, RangeEstimator ranger) {
        return new Trilateration(site, ranger);
    }

    /**
     * Ranges each antenna on its own, and then chooses among their {@linkplain PathEstimate#addCandidate candidate paths} together,
     * as the default estimator does: by which of them meet at a place within the site's bounds. An antenna that fits no place is
     * left out. The confidence, the rival places and the allowance for a narrow band are also the default's. A ranger that offers no
     * candidates has its answer taken as its only one.
     */
    public static Estimator resolvingJointly(Site site, RangeEstimator ranger) {
        return new CandidateEstimator(site, ranger);
    }

    private record BuiltIn(String name, BiFunction<Site, Integer, Estimator> factory) implements EstimatorProvider {
        @Override
        public Estimator create(Site site, int maxTones) {
            return factory.apply(site, Checks.between("the number of tones", maxTones, 1, Limits.MAX_TONES));
        }
    }
}

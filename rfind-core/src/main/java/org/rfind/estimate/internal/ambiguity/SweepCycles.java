package org.rfind.estimate.internal.ambiguity;

import java.util.stream.Stream;
import org.rfind.PhaseMode;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;

/** What the antennas make of one sweep, each on its own: their {@link Cycles}, and which of them have any. */
public final class SweepCycles {
    private final Geometry geometry;
    private final double tagPhaseVariance;
    private final Cycles[] cycles;
    private int usable;

    /** The share is that of the tags' phase variance which the cycles' own variances leave out. */
    public SweepCycles(Geometry geometry, double tagPhaseShare) {
        this.geometry = geometry;
        tagPhaseVariance = geometry.phaseMode == PhaseMode.SLOPE_ONLY ? 0 : tagPhaseShare * geometry.tagPhaseVariance;
        cycles = Stream.generate(Cycles::new).limit(geometry.antennas).toArray(Cycles[]::new);
    }

    /** Makes every antenna unusable. */
    public void clear() {
        usable = 0;
    }

    /** An antenna's own, not a copy. */
    public Cycles of(int antenna) {
        return cycles[antenna];
    }

    public void setUsable(int antenna) {
        usable |= 1 << antenna;
    }

    public void setUnusable(int antenna) {
        usable &= ~(1 << antenna);
    }

    public boolean isUsable(int antenna) {
        return (usable >>> antenna & 1) == 1;
    }

    public int usableCount() {
        return Integer.bitCount(usable);
    }

    /** That of the first usable antenna, which stands for all. */
    public double meanWavenumber() {
        return cycles[Integer.numberOfTrailingZeros(usable)].meanWavenumber();
    }

    /** v₀ of M17: the variance of the tag's own phase, as a path that all antennas share. */
    public double commonVarianceM2() {
        return tagPhaseVariance / (meanWavenumber() * meanWavenumber());
    }

    /**
     * The end of M16. A ray far weaker than at most other antennas is probably an echo, with the direct ray blocked. That takes
     * calibrated gains, and antennas to spare.
     */
    public void doubtWeakRays() {
        if (usableCount() - geometry.dimensions < Priors.CHECKING_ANTENNAS) {
            return;
        }
        for (int a = 0; a < cycles.length; a++) {
            int muchStronger = 0;
            for (int b = 0; b < cycles.length && isUsable(a); b++) {
                muchStronger += isUsable(b) && Priors.WEAK_RAY_RATIO * strength(b) > strength(a) ? 1 : 0;
            }
            if (2 * muchStronger > usableCount()) {
                cycles[a].setRayProbability(cycles[a].rayProbability() * Priors.WEAK_RAY_FACTOR);
            }
        }
    }

    /** The ray's amplitude with its spreading undone. */
    private double strength(int antenna) {
        Cycles own = cycles[antenna];
        return own.amplitude(own.best()) * own.meanM() * own.meanM();
    }
}

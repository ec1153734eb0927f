package org.rfind.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.estimate.DelayProfile;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;

/** One antenna's delay profile of a fix, over paths from 0 to {@link #farM}, ready to plot. */
public final class DelayCurves {
    private final String antenna;
    private final Tones tones;
    private final double[] risingHz;
    private final double pathM;
    private final int points;

    private DelayCurves(Antenna antenna, Tones tones, Fix fix, int points) {
        this.antenna = antenna.id();
        this.tones = tones;
        this.points = points;
        risingHz = IntStream.range(0, tones.count())
                .mapToDouble(tones::frequencyHz)
                .sorted()
                .toArray();
        pathM = antenna.pathM(fix.position());
    }

    /** For each antenna that heard the tag, in the site's order. */
    public static List<DelayCurves> of(Locator locator, Fix fix, int points) {
        SweepBuffer sweep = locator.calibrated(fix.sweep());
        List<Antenna> antennas = locator.site().antennas();
        List<DelayCurves> curves = new ArrayList<>();
        for (int i = 0; i < antennas.size(); i++) {
            if (sweep.antenna(i).count() > 0) {
                curves.add(new DelayCurves(antennas.get(i), sweep.antenna(i), fix, points));
            }
        }
        return curves;
    }

    /** A profile's amplitudes as shares of its largest. */
    public static double[] normalized(DelayProfile profile) {
        double[] amplitudes = IntStream.range(0, profile.size())
                .mapToDouble(profile::amplitude)
                .toArray();
        double peak =
                Math.max(Double.MIN_NORMAL, Arrays.stream(amplitudes).max().orElseThrow());
        return Arrays.stream(amplitudes).map(amplitude -> amplitude / peak).toArray();
    }

    public String antenna() {
        return antenna;
    }

    /** The fix's own path; NaN where it has no position. */
    public double pathM() {
        return pathM;
    }

    /** The paper's steps of 10 MHz repeat every 30 m. */
    public double farM() {
        return pathM > 20 ? 1.5 * pathM : 30;
    }

    public double bandHz() {
        return risingHz[risingHz.length - 1] - risingHz[0];
    }

    /** Of all the tones. */
    public DelayProfile wide() {
        return DelayProfile.of(tones, 0, farM(), points);
    }

    /** Of the tones in so wide a band about the middle one. */
    DelayProfile narrow(double widthHz) {
        double middleHz = risingHz[risingHz.length / 2];
        return DelayProfile.of(tones, middleHz - widthHz / 2, middleHz + widthHz / 2, 0, farM(), points);
    }
}

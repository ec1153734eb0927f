package org.rfind.estimate.internal.profile;

/** The power of the delay profile (M4) at evenly spaced paths, as a {@link DelayGrid} wrote it, and its peaks. */
public final class Profile {

    /** Room for 512 m of path at the step that 220 MHz gets. */
    static final int MOST_POINTS = 2048;

    final float[] power = new float[MOST_POINTS];

    private double firstM;
    private double stepM;
    private int points;
    private int unambiguousPoints;

    void setGrid(double firstM, double stepM, int points, int unambiguousPoints) {
        this.firstM = firstM;
        this.stepM = stepM;
        this.points = points;
        this.unambiguousPoints = unambiguousPoints;
    }

    public int points() {
        return points;
    }

    public double stepM() {
        return stepM;
    }

    public float power(int point) {
        return power[point];
    }

    public double pathM(double point) {
        return firstM + point * stepM;
    }

    /** The strongest point before the profile repeats, as it does every c/Δf for tones on a raster of Δf. */
    public int strongest() {
        int best = 0;
        for (int i = 1; i < unambiguousPoints; i++) {
            best = power[i] > power[best] ? i : best;
        }
        return best;
    }

    public boolean isPeak(int point) {
        return (point == 0 || power[point] > power[point - 1])
                && (point == points - 1 || power[point] >= power[point + 1]);
    }

    /** The path at which the parabola through a point and its neighbours peaks. */
    public double peakM(int point) {
        if (point == 0 || point == points - 1) {
            return pathM(point);
        }
        double curvature = 2.0 * power[point] - power[point - 1] - power[point + 1];
        return pathM(point + vertex(power[point + 1] - power[point - 1], curvature));
    }

    /** How many steps from the middle one of three values their parabola turns, but at most half a step. */
    static double vertex(double rise, double curvature) {
        return curvature > 0 ? Math.max(-0.5, Math.min(0.5, 0.5 * rise / curvature)) : 0;
    }
}

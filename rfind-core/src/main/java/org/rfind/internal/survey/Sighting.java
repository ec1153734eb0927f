package org.rfind.internal.survey;

import java.util.List;
import org.rfind.Vec3;

/** One reference tag at one place, as the ports that heard it well saw it. */
public record Sighting(String name, Vec3 place, List<Ray> rays) {
    /**
     * The direct ray at one port, with what the site explains taken out.
     *
     * @param pathM how much longer its phase makes its path than a typical reference's
     * @param covarianceM2 what echoes and noise give that path, with each of the sighting's rays in turn
     * @param logAmplitude its strength against a typical reference's, with its spreading undone
     */
    public record Ray(int port, double pathM, List<Double> covarianceM2, double logAmplitude) {}

    int[] ports() {
        return rays.stream().mapToInt(Ray::port).toArray();
    }
}

package org.rfind.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;

/** What references showed of a rig's {@link RigTerms}, and of their own places. Immutable. */
public final class Survey {
    /** A place as it was given, how far from there it seems to be, and how well that is known. */
    public record Place(String name, Vec3 given, Vec3 shift, Vec3 sigma) {}

    /** No fit gives more, and a file that does is damaged. */
    private static final double LARGEST_TERM_M = 10;

    private final Rig rig;
    private final double[] termsM;
    private final double[][] covarianceM2;
    private final double[] unexplainedM2;
    private final List<Place> references;

    /** Takes the arrays over. */
    Survey(Rig rig, double[] termsM, double[][] covarianceM2, double[] unexplainedM2, List<Place> references) {
        this.rig = rig;
        this.termsM = termsM;
        this.covarianceM2 = covarianceM2;
        this.unexplainedM2 = unexplainedM2;
        this.references = references;
    }

    /** For a rig that is taken to be just as its site says. */
    public static Survey exact(Rig rig) {
        int n = RigTerms.count(rig);
        return new Survey(rig, new double[n], new double[n][n], new double[rig.ports()], List.of());
    }

    public static Survey fromJson(Json json, Rig rig) {
        json.allow("terms_m", "covariance_m2", "path_variance_m2", "references");
        int n = RigTerms.count(rig);
        double[] termsM = json.get("terms_m").numbers();
        List<Json> rows = json.get("covariance_m2").list();
        if (termsM.length != n || rows.size() != n) {
            throw json.error("the survey of this site must have " + n + " terms");
        }
        double[][] covarianceM2 = new double[n][n];
        for (int i = 0; i < n; i++) {
            double[] row = rows.get(i).numbers();
            if (row.length != i + 1) {
                throw rows.get(i).error("this row of the covariance must have " + (i + 1) + " numbers");
            }
            for (int j = 0; j <= i; j++) {
                covarianceM2[i][j] = row[j];
                covarianceM2[j][i] = row[j];
            }
        }
        List<Place> references = json.get("references").list().stream()
                .map(place -> new Place(
                        place.allow("name", "position", "shift_m", "sigma_m")
                                .get("name")
                                .text(),
                        place.get("position").vec3(),
                        place.get("shift_m").vec3(),
                        place.get("sigma_m").vec3()))
                .toList();
        return json.checked(() -> new Survey(
                        rig, termsM, covarianceM2, json.get("path_variance_m2").numbers(), references)
                .checked());
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "terms_m",
                termsM,
                "covariance_m2",
                IntStream.range(0, termsM.length)
                        .mapToObj(i -> Arrays.copyOf(covarianceM2[i], i + 1))
                        .toList(),
                "path_variance_m2",
                unexplainedM2,
                "references",
                references.stream()
                        .map(place -> Json.object(
                                "name", place.name,
                                "position", Json.array(place.given),
                                "shift_m", Json.array(place.shift),
                                "sigma_m", Json.array(place.sigma)))
                        .toList());
    }

    public void copyInto(double[] meanM, double[][] intoM2) {
        System.arraycopy(termsM, 0, meanM, 0, termsM.length);
        for (int i = 0; i < termsM.length; i++) {
            System.arraycopy(covarianceM2[i], 0, intoM2[i], 0, termsM.length);
        }
    }

    /** The variance of a port's path that neither the terms nor the estimator's model of the echoes account for. */
    public double unexplainedM2(int port) {
        return unexplainedM2[port];
    }

    public Place aerial(int aerial) {
        return new Place(
                rig.name(aerial),
                rig.aerial(aerial).position(),
                shiftPart(aerial, term -> termsM[term]),
                shiftPart(aerial, term -> Math.sqrt(covarianceM2[term][term])));
    }

    public List<Place> references() {
        return references;
    }

    /** What it adds to a port's path, toward the place that the terms are aimed at. */
    public double pathM(RigTerms terms, int port) {
        return terms.pathM(port, termsM);
    }

    private static Vec3 shiftPart(int aerial, IntToDoubleFunction ofTerm) {
        int first = RigTerms.ofAerial(aerial, 0);
        return new Vec3(ofTerm.applyAsDouble(first), ofTerm.applyAsDouble(first + 1), ofTerm.applyAsDouble(first + 2));
    }

    private Survey checked() {
        Checks.require(unexplainedM2.length == rig.ports(), "the survey must have one path variance for each antenna");
        Arrays.stream(unexplainedM2).forEach(varianceM2 -> Checks.atLeast("a path variance", varianceM2, 0));
        for (int i = 0; i < termsM.length; i++) {
            Checks.between("a term of the survey", termsM[i], -LARGEST_TERM_M, LARGEST_TERM_M);
            Checks.between("a term's variance", covarianceM2[i][i], 0, LARGEST_TERM_M * LARGEST_TERM_M);
            for (int j = 0; j < i; j++) {
                Checks.require(
                        Math.abs(covarianceM2[i][j]) <= (covarianceM2[i][i] + covarianceM2[j][j]) / 2 * (1 + 1e-6),
                        "the survey's covariance is no covariance: an entry is larger than its variances");
            }
        }
        return this;
    }
}

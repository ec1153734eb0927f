package org.rfind.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rfind.Calibration;
import org.rfind.SurveyedPlace;

/** Lines for a terminal on where a calibration found its antennas and its references to be. */
public final class SurveySummary {
    /** Of more references than this, only the few that moved furthest get a row. */
    private static final int MOST_ROWS = 6;

    private static final int FEW_ROWS = 3;

    /** Less than this would be printed as zero. */
    private static final double VISIBLE_M = 0.00005;

    /** No tape could tell a smaller shift. */
    private static final double NOTABLE_M = 0.0005;

    private SurveySummary() {}

    /** It is empty where the calibration has no self-survey. */
    public static List<String> of(Calibration calibration) {
        List<SurveyedPlace> antennas = calibration.antennas();
        List<SurveyedPlace> references = calibration.references();
        if (antennas.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>();
        if (areExact(antennas)) {
            lines.add("The antennas are taken to be exactly where the site has them.");
        } else {
            lines.add(
                    antennas.stream().anyMatch(place -> place.shift().length() >= NOTABLE_M)
                            ? "The antennas' places were refined. Fixes allow for this, so the site needs no editing."
                            : "The references show no error in the antennas' places. Fixes allow for what they cannot show.");
            lines.addAll(table("antenna", antennas));
        }
        if (areExact(references)) {
            lines.add("The references are taken to be exactly at their given places.");
        } else if (references.size() <= MOST_ROWS) {
            lines.add("The references' places were refined.");
            lines.addAll(table("reference", references));
        } else {
            List<SurveyedPlace> furthestFirst = references.stream()
                    .sorted(Comparator.comparingDouble(place -> -place.shift().length()))
                    .toList();
            lines.add("The " + references.size() + " references' places were refined by a median of "
                    + TextTable.millimetres(
                            furthestFirst.get(references.size() / 2).shift().length())
                    + " mm. These moved furthest:");
            lines.addAll(table("reference", furthestFirst.subList(0, FEW_ROWS)));
        }
        return lines;
    }

    private static boolean areExact(List<SurveyedPlace> places) {
        return places.stream()
                .allMatch(place ->
                        place.shift().length() < VISIBLE_M && place.sigma().length() < VISIBLE_M);
    }

    private static List<String> table(String kind, List<SurveyedPlace> places) {
        TextTable table = new TextTable(kind, "moved (mm)", "along x, y, z (mm)", "now known to (mm, 1 sigma)");
        places.forEach(place -> table.add(
                place.name(),
                TextTable.millimetres(place.shift().length()),
                TextTable.millimetres(place.shift()),
                TextTable.millimetres(place.sigma())));
        return table.lines();
    }
}

package org.rfind;

import org.rfind.internal.Text;
import org.rfind.internal.survey.Survey;

/** Where a {@link Calibration} found an antenna or a reference tag to be, against where it was said to be. Immutable. */
public final class SurveyedPlace {
    private final Survey.Place place;

    SurveyedPlace(Survey.Place place) {
        this.place = place;
    }

    /** A receive antenna's id, {@code transmit}, or a reference's EPC. A reference with no EPC has its sweep's name. */
    public String name() {
        return place.name();
    }

    /** As the site or the reference's truth has it. */
    public Vec3 given() {
        return place.given();
    }

    public Vec3 refined() {
        return place.given().plus(place.shift());
    }

    /** From the given place to the refined one, in metres. */
    public Vec3 shift() {
        return place.shift();
    }

    /** The refined place's standard deviation along each axis, in metres. */
    public Vec3 sigma() {
        return place.sigma();
    }

    @Override
    public String toString() {
        return name() + " moved by " + Text.millimetres(shift()) + ", and is known to " + Text.millimetres(sigma());
    }
}

package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.rfind.Status;
import org.rfind.Vec3;

class ErrorSummaryTest {
    @Test
    void wrongOkFixesAreCountedOutOfTheOkOnes() {
        ErrorSummary errors = new ErrorSummary();
        errors.add(new Vec3(2, 0, 0), Status.AMBIGUOUS, Vec3.ZERO);
        errors.add(Vec3.ZERO.times(Double.NaN), Status.NO_FIX, Vec3.ZERO);
        assertEquals(Double.NaN, errors.grossShareOfOk());
        errors.add(new Vec3(0.29, 0, 0), Status.OK, Vec3.ZERO);
        errors.add(new Vec3(0.31, 0, 0), Status.OK, Vec3.ZERO);
        assertEquals(0.5, errors.grossShareOfOk());
        assertEquals(0.25, errors.okButGrossShare());
        assertTrue(
                errors.toString().endsWith("75.0 % over 30 cm, 50.0 % ok, 1 of the 2 ok over 30 cm"), errors::toString);
    }

    @Test
    void aPercentileWithoutAPositionIsToldInWords() {
        ErrorSummary errors = new ErrorSummary();
        assertEquals("0 fixes", errors.toString());
        errors.add(new Vec3(0.01, 0, 0), Status.OK, Vec3.ZERO);
        errors.add(Vec3.ZERO.times(Double.NaN), Status.NO_FIX, Vec3.ZERO);
        assertTrue(errors.toString().startsWith("2 fixes: median 1.00 cm, p90 none (no position), "), errors::toString);
    }
}

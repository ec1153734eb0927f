package org.rfind.bench.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.io.ErrorSummary;

class ResultsTest {
    @Test
    void unsureFixesDoNotThinOutTheWrongOkOnes() {
        Results results = new Results();
        ErrorSummary errors = new ErrorSummary();
        errors.add(Vec3.ZERO, Status.AMBIGUOUS, Vec3.ZERO);
        results.putOkButGross("none_ok", errors);
        errors.add(Vec3.ZERO, Status.OK, Vec3.ZERO);
        errors.add(new Vec3(1, 0, 0), Status.OK, Vec3.ZERO);
        results.putOkButGross("two_ok", errors);
        assertEquals(Map.of("none_ok", 0.0, "two_ok", 50.0), results.figures());
    }
}

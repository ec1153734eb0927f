package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;

class TruthTest {
    private static Sweep sweep(int id, String epc) {
        return Sweep.of(Integer.toString(id), List.of(TagRead.of(epc, "a", 9e8, 1, 0)));
    }

    /** So many that a search through all the rows for each sweep would never end. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aSweepWithoutAnEpcHasThePlaceOfTheOneRowOfItsName() {
        int rows = 100_000;
        Truth truth = new Truth();
        for (int i = 0; i < rows; i++) {
            truth.put(sweep(i, "tag" + i), new Vec3(i, 0, 0));
        }
        truth.put(sweep(0, "another"), Vec3.ZERO).put(sweep(1, "tag1"), new Vec3(1, 0, 0));
        assertEquals(Optional.empty(), truth.placeOf(sweep(0, "")));
        for (int i = 1; i < rows; i++) {
            assertEquals(Optional.of(new Vec3(i, 0, 0)), truth.placeOf(sweep(i, "")));
            assertEquals(Optional.of(new Vec3(i, 0, 0)), truth.placeOfTag("TAG" + i));
        }
    }
}

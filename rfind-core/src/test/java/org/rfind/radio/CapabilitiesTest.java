package org.rfind.radio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapabilitiesTest {
    private static Capabilities.Builder radio() {
        return Capabilities.builder(1e6, List.of("a"));
    }

    @Test
    void anUnsetClockFollowsRadiatesEvenThroughToBuilder() {
        Capabilities real = radio().build();
        Capabilities silent = radio().radiates(false).build();
        assertFalse(real.clockWaits());
        assertTrue(silent.clockWaits());
        assertTrue(real.toBuilder().radiates(false).build().clockWaits());
        assertFalse(silent.toBuilder().radiates(true).build().clockWaits());
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void aStatedClockHoldsWhateverRadiatesSays(boolean radiates, boolean waits) {
        assertEquals(waits, radio().radiates(radiates).clockWaits(waits).build().clockWaits());
        assertEquals(
                waits,
                radio().clockWaits(waits).build().toBuilder()
                        .radiates(radiates)
                        .build()
                        .clockWaits());
    }

    @Test
    void equalityGoesByWhatTheClockDoes() {
        Capabilities unset = radio().radiates(false).build();
        Capabilities stated = unset.toBuilder().clockWaits(true).build();
        assertEquals(unset, stated);
        assertEquals(unset.hashCode(), stated.hashCode());
        assertNotEquals(unset, unset.toBuilder().clockWaits(false).build());
    }
}

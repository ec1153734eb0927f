package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweepAssemblerTest {
    private final List<String> ended = new ArrayList<>();
    private final SweepAssembler assembler = new SweepAssembler(
            Duration.ofSeconds(1),
            sweep -> ended.add(sweep.epc() + sweep.reads().size()));

    private void read(String epc, double timeS) {
        assembler.add(TagRead.of(epc, "a", 900e6, 1, 0).withTimeS(timeS));
    }

    @Test
    void groupsInterleavedTagsEachByItsOwnWindow() {
        read("A", 0);
        read("B", 0.6);
        read("A", 0.9);
        read("B", 1.2);
        assertEquals(List.of("A2"), ended);
        read("A", 1.3);
        assembler.advanceTo(1.7);
        assertEquals(List.of("A2", "B2"), ended);
        assembler.endAll();
        assertEquals(List.of("A2", "B2", "A1"), ended);
    }

    @Test
    void aFloodOfTagsCannotFillMemory() {
        IntStream.range(0, 260_000).forEach(i -> read("T" + i, 0));
        assertEquals(10_001, ended.size());
    }

    @Test
    void needsTimes() {
        assertThrows(BadInputException.class, () -> assembler.add(TagRead.of("A", "a", 900e6, 1, 0)));
    }
}

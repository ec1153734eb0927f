package org.rfind.uhd.emulator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.uhd.internal.n210.Direction;
import org.rfind.uhd.internal.n210.Motherboard;

/** The delays, in ticks of 10 ns, are those of a pulse through the N210's FPGA logic in a Verilog simulator. */
class FilterChainTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Rate | Register | Transmit | Receive
            0.25e6 | 0x364    | 5325     | 4446
            0.4e6  | 0x17D    | 1900     | 3039
            0.5e6  | 0x332    | 2675     | 2246
            0.8e6  | 0x07D    | 1025     | 1029
            1e6    | 0x319    | 1350     | 1146
            2e6    | 0x119    | 400      | 639
            2.5e6  | 0x30A    | 555      | 486
            4e6    | 0x019    | 225      | 229
            5e6    | 0x305    | 300      | 266
            10e6   | 0x105    | 110      | 159
            12.5e6 | 0x302    | 147      | 134
            20e6   | 0x005    | 65       | 69
            25e6   | 0x301    | 94       | 91
            """)
    void theEmulatorAndTheDriverEachAgreeWithTheFpga(double rateHz, int register, int transmit, int receive) {
        FilterChain emulated = new FilterChain(register);
        assertEquals(N210.TICKS_PER_S / rateHz, emulated.ticksPerSample());
        assertEquals(transmit, emulated.transmitTicks(), 4.0);
        assertEquals(receive, emulated.receiveTicks(), 1.0);
        assertEquals(transmit, (double) Motherboard.filterDelayTicks(Direction.TX, rateHz), 10);
        assertEquals(receive, (double) Motherboard.filterDelayTicks(Direction.RX, rateHz), 1);
    }
}

package org.rfind.io;

import java.util.List;
import org.rfind.CarrierPhase;
import org.rfind.TagRead;
import org.rfind.internal.Checks;

/** Where a sweep file keeps each part of a read. */
final class ReadColumns {
    static final List<String> NAMES = List.of(
            "sweep",
            "epc",
            "antenna",
            "frequency_hz",
            "frequency_mhz",
            "real",
            "imag",
            "rssi_dbm",
            "phase_rad",
            "phase_deg",
            "noise_variance",
            "time_s");

    private final CsvTable table;
    private final int epc;
    private final int antenna;
    private final int frequency;
    private final double hertzPerUnit;
    private final boolean polar;
    private final int first;
    private final int second;
    private final double radiansPerUnit;
    private final int noise;
    private final int time;
    private final int carrierHop;
    private final int carrierFrequency;
    private final int carrierPhase;

    ReadColumns(CsvTable table) {
        this.table = table;
        epc = table.optionalColumn("epc");
        antenna = table.column("antenna");
        boolean megahertz = table.has("frequency_mhz") && !table.has("frequency_hz");
        frequency = table.column(megahertz ? "frequency_mhz" : "frequency_hz");
        hertzPerUnit = megahertz ? 1e6 : 1;
        polar = !table.has("real")
                && !table.has("imag")
                && (table.has("rssi_dbm") || table.has("phase_rad") || table.has("phase_deg"));
        boolean degrees = table.has("phase_deg") && !table.has("phase_rad");
        first = table.column(polar ? "rssi_dbm" : "real");
        second = table.column(!polar ? "imag" : degrees ? "phase_deg" : "phase_rad");
        radiansPerUnit = degrees ? Math.PI / 180 : 1;
        noise = table.optionalColumn("noise_variance");
        time = table.optionalColumn("time_s");
        carrierPhase = table.optionalColumn("carrier_phase_rad");
        carrierHop = carrierPhase < 0 ? -1 : table.column("carrier_hop");
        carrierFrequency = carrierPhase < 0 ? -1 : table.column("carrier_frequency_hz");
    }

    /** The read in the table's present row. */
    TagRead read() {
        String id = table.text(antenna);
        Checks.require(!id.isEmpty(), "antenna is empty");
        // Rounded, so that 902.75 MHz is the same tone as 902750000 Hz.
        double frequencyHz =
                hertzPerUnit == 1 ? table.number(frequency) : Math.rint(table.number(frequency) * hertzPerUnit);
        TagRead read = polar
                ? TagRead.ofRssi(
                        table.text(epc), id, frequencyHz, table.number(first), table.number(second) * radiansPerUnit)
                : TagRead.of(table.text(epc), id, frequencyHz, table.number(first), table.number(second));
        if (!table.text(noise).isEmpty()) {
            read = read.withNoiseVariance(table.number(noise));
        }
        if (!table.text(time).isEmpty()) {
            read = read.withTimeS(table.number(time));
        }
        if (!table.text(carrierPhase).isEmpty()) {
            read = read.withCarrier(new CarrierPhase(
                    (long) table.number(carrierHop), table.number(carrierFrequency), table.number(carrierPhase)));
        }
        return read;
    }
}

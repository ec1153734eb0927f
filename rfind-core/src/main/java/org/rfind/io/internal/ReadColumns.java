package org.rfind.io.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.CarrierPhase;
import org.rfind.Limits;
import org.rfind.TagRead;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** Where a sweep file or a reader's log keeps each part of a read, and what in its cells looks like a mistake. */
public final class ReadColumns {
    private static final List<String> EPC =
            List.of("epc", "epc_hex", "epchex", "epc_96", "epc_id", "tag_epc", "tag_id", "tagid", "tag");
    private static final List<String> ANTENNA = List.of(
            "antenna",
            "antenna_id",
            "antennaid",
            "antenna_port",
            "antennaport",
            "antennaportnumber",
            "antenna_number",
            "ant",
            "port");
    private static final List<String> RSSI = List.of(
            "rssi_dbm",
            "rssi_cdbm",
            "peak_rssi_dbm",
            "peakrssiindbm",
            "peak_rssi_cdbm",
            "peakrssicdbm",
            "impinjpeakrssi",
            "rssi",
            "peak_rssi",
            "peakrssi",
            "rss");
    private static final List<String> READER =
            List.of("reader", "reader_name", "readername", "reader_id", "reader_ip", "hostname", "host");

    private static final Set<String> KNOWN = Stream.of(
                    List.of("sweep", "real", "imag", "noise_variance"),
                    EPC,
                    ANTENNA,
                    RSSI,
                    FrequencyColumn.NAMES,
                    PhaseColumn.NAMES,
                    TimeColumn.NAMES)
            .flatMap(List::stream)
            .collect(Collectors.toSet());

    /** No RSSI in dBm is beyond this, so such a one is in hundredths, as Impinj's readers send it. */
    private static final double LARGEST_RSSI_DBM = 300;

    /** More than lies between the faintest reply and a tag that touches the antenna. */
    private static final double WIDEST_RSSI_DB = 100;

    private final Table table;
    private final int epc;
    private final int antenna;
    private final int reader;
    private final FrequencyColumn frequency;
    private final @Nullable PhaseColumn phase;
    private final int rssi;
    private final int real;
    private final int imag;
    private final int noise;
    private final TimeColumn time;
    private final int carrierHop;
    private final int carrierFrequency;
    private final int carrierPhase;
    private final Map<String, String> readerByAntenna = new HashMap<>();
    private final DoubleSummaryStatistics rssiDbm = new DoubleSummaryStatistics();
    private @Nullable String twoReaders;
    private @Nullable String roundedEpc;

    /** The hop table, in Hz by channel index, is empty where none was given. */
    public ReadColumns(Table table, Map<Integer, Double> hopTableHz) {
        this.table = table;
        epc = table.optionalColumn(EPC);
        antenna = table.column(ANTENNA);
        reader = table.optionalColumn(READER);
        boolean polar = !table.has("real")
                && !table.has("imag")
                && (table.firstOf(RSSI).isPresent()
                        || table.firstOf(PhaseColumn.NAMES).isPresent());
        if (polar && table.firstOf(PhaseColumn.NAMES).isEmpty()) {
            throw table.headerError(
                    "the column 'phase_rad' is missing, and so is any other phase; have the reader report it");
        }
        frequency = new FrequencyColumn(table, hopTableHz);
        phase = polar ? new PhaseColumn(table) : null;
        rssi = polar ? table.optionalColumn(RSSI) : -1;
        real = polar ? -1 : table.column("real");
        imag = polar ? -1 : table.column("imag");
        noise = table.optionalColumn("noise_variance");
        time = new TimeColumn(table);
        carrierPhase = table.optionalColumn("carrier_phase_rad");
        carrierHop = carrierPhase < 0 ? -1 : table.column("carrier_hop");
        carrierFrequency = carrierPhase < 0 ? -1 : table.column("carrier_frequency_hz");
    }

    /** With the columns as the user named them, or none to take the file's own header. */
    public static Layout layout(List<String> given) {
        return new Layout(
                KNOWN,
                "it needs columns such as sweep, epc, antenna, frequency_mhz, rssi_dbm, phase_deg and time_s, or their names in order (--columns A,B,...)",
                List.of(),
                given);
    }

    public TimeColumn time() {
        return time;
    }

    /** Whether the present row is a read for which the reader sent no phase. */
    public boolean lacksPhase() {
        return phase != null && phase.isEmpty();
    }

    /** The read in the table's present row. */
    public TagRead read() {
        String id = table.text(antenna);
        Checks.require(!id.isEmpty(), "antenna is empty");
        String tag = Epcs.plain(table.text(epc));
        notice(tag, id);
        double frequencyHz = frequency.hertz();
        TagRead read = phase != null
                ? TagRead.ofRssi(tag, id, frequencyHz, rssiDbm(), phase.radians())
                : TagRead.of(tag, id, frequencyHz, table.number(real), table.number(imag));
        if (!table.text(noise).isEmpty()) {
            read = read.withNoiseVariance(table.number(noise));
        }
        double timeS = time.seconds();
        if (!Double.isNaN(timeS)) {
            read = read.withTimeS(timeS);
        }
        if (!table.text(carrierPhase).isEmpty()) {
            read = read.withCarrier(new CarrierPhase(
                    (long) table.number(carrierHop), table.number(carrierFrequency), table.number(carrierPhase)));
        }
        return read;
    }

    /** What looks wrong in the rows that were read, of which there must be some. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        Optional.ofNullable(phase).flatMap(PhaseColumn::doubt).ifPresent(doubts::add);
        if (rssiDbm.getMax() > 0 && rssiDbm.getMax() - rssiDbm.getMin() > WIDEST_RSSI_DB) {
            doubts.add(table.name(rssi) + " runs from " + Text.number(rssiDbm.getMin()) + " to "
                    + Text.number(rssiDbm.getMax())
                    + ", which no reader's dBm do; check the order of the columns, and the unit");
        }
        frequency.doubt().ifPresent(doubts::add);
        time.doubt(phase != null).ifPresent(doubts::add);
        Optional.ofNullable(twoReaders).ifPresent(doubts::add);
        Optional.ofNullable(roundedEpc).ifPresent(doubts::add);
        return doubts;
    }

    private double rssiDbm() {
        if (rssi < 0) {
            return 0;
        }
        double value = table.number(rssi);
        double dbm = Math.abs(value) > LARGEST_RSSI_DBM ? value / 100 : value;
        rssiDbm.accept(dbm);
        return dbm;
    }

    private void notice(String tag, String id) {
        if (roundedEpc == null && Epcs.isRounded(tag)) {
            roundedEpc =
                    "the EPC " + Text.quote(tag) + " has been rounded to a number by a spreadsheet, so different tags"
                            + " may be mixed under it; use the reader's own file, or import that column as text";
        }
        String name = table.text(reader);
        if (twoReaders == null && !name.isEmpty() && readerByAntenna.size() <= Limits.MAX_ANTENNAS) {
            String first = readerByAntenna.computeIfAbsent(id, a -> name);
            if (!first.equals(name)) {
                twoReaders = "two readers, " + Text.quote(first) + " and " + Text.quote(name)
                        + ", both have an antenna " + Text.quote(id)
                        + ", so their reads are mixed; split the log by reader, or give each antenna an id of its own";
            }
        }
    }
}

package org.rfind.llrp.fake;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.llrp.ltk.generated.parameters.AISpec;
import org.llrp.ltk.generated.parameters.AntennaConfiguration;
import org.llrp.ltk.generated.parameters.C1G2InventoryCommand;
import org.llrp.ltk.generated.parameters.Custom;
import org.llrp.ltk.generated.parameters.RFTransmitter;
import org.llrp.ltk.generated.parameters.ROSpec;

/**
 * What a client's ROSpec asks of the reader.
 *
 * @param channelsHz those that the reader visits, in order
 */
public record Setup(
        int roSpecId,
        List<Integer> ports,
        List<Double> channelsHz,
        Personality.Mode mode,
        double powerDbm,
        int session,
        boolean dualTarget,
        boolean phase) {
    /** Empty if it names a mode, a power or an extension that the reader lacks. */
    static Optional<Setup> of(
            ROSpec spec, Personality personality, List<Double> tableHz, boolean hops, boolean extended) {
        AISpec antennas = (AISpec) spec.getSpecParameterList().get(0);
        AntennaConfiguration first = antennas.getInventoryParameterSpecList()
                .get(0)
                .getAntennaConfigurationList()
                .get(0);
        C1G2InventoryCommand command = (C1G2InventoryCommand)
                first.getAirProtocolInventoryCommandSettingsList().get(0);
        RFTransmitter transmitter = first.getRFTransmitter();
        int power = transmitter.getTransmitPower().intValue();
        List<Custom> selectors = spec.getROReportSpec().getCustomList();
        boolean knowsExtensions = personality == Personality.ZEBRA || extended;
        if (power < 1
                || power > Messages.POWER_LEVELS
                || (hops && transmitter.getHopTableID().intValue() != Messages.HOP_TABLE_ID)
                || !Stream.concat(selectors.stream(), command.getCustomList().stream())
                        .allMatch(custom ->
                                knowsExtensions && custom.getVendorIdentifier().intValue() == personality.vendor())) {
            return Optional.empty();
        }
        List<Integer> ports = new ArrayList<>();
        for (short port : antennas.getAntennaIDs().toShortArray()) {
            ports.add((int) port);
        }
        return personality.modes().stream()
                .filter(mode ->
                        mode.id() == command.getC1G2RFControl().getModeIndex().intValue())
                .findFirst()
                .map(mode -> new Setup(
                        spec.getROSpecID().intValue(),
                        ports,
                        hops
                                ? tableHz
                                : List.of(tableHz.get(
                                        transmitter.getChannelIndex().intValue() - 1)),
                        mode,
                        Messages.powerDbm(power),
                        command.getC1G2SingulationControl().getSession().intValue(),
                        holds(command.getCustomList(), 23, "0002"),
                        holds(selectors, 50, "03ff000e0000651a000000340001") || holds(selectors, 708, "10000000")));
    }

    private static boolean holds(List<Custom> customs, int subtype, String hex) {
        return customs.stream()
                .anyMatch(custom -> custom.getParameterSubtype().intValue() == subtype
                        && HexFormat.of()
                                .formatHex(custom.getData().encodeBinary().toByteArray())
                                .contains(hex));
    }
}

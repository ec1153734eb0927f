package org.rfind.uhd.emulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.rfind.uhd.RxPort;
import org.rfind.uhd.TxPort;
import org.rfind.uhd.UsrpFrontend;
import org.rfind.uhd.UsrpRig;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.N210.Board;
import org.rfind.uhd.internal.capi.DaemonThreads;

/** Emulated devices on loopback addresses, cabled as one of the two rigs, with the description that a user would write. */
public final class EmulatedRig implements AutoCloseable {
    /** The PPS comes ten times a second while a frontend opens, which saves waiting. */
    private static final double OPENING_SPEED = 10;

    private static final Cabling.Parts USUAL_PARTS = new Cabling.Parts(11, -20, 5);

    /** Those that the manual's rig files describe. */
    private static final Cabling.Parts MANUALS_PARTS = new Cabling.Parts(10, -25, 0);

    private static final AtomicInteger SUBNETS = new AtomicInteger();

    public final Emulator emulator;
    public final UsrpRig.Builder description;
    public final List<N210> units = new ArrayList<>();
    public final N210 power;
    public final N210 sensing;

    /** The antennas' receivers and then the reference's. */
    public final List<N210> lanes = new ArrayList<>();

    /** The N210's ports are fixed, so each process and each rig takes addresses of its own. */
    private final String subnet =
            "127." + (1 + ProcessHandle.current().pid() % 250) + "." + SUBNETS.getAndIncrement() % 250 + ".";

    private final List<UsrpFrontend> opened = new ArrayList<>();

    private final Cabling cabling;
    private UsrpRig fromFile;

    public EmulatedRig(Wiring wiring, int antennas, boolean cable, Room room) throws IOException {
        this(wiring, antennas, cable, room, USUAL_PARTS);
    }

    private EmulatedRig(Wiring wiring, int antennas, boolean cable, Room room, Cabling.Parts parts) throws IOException {
        boolean mixers = wiring == Wiring.MIXERS;
        power = add(Board.SBX);
        sensing = add(Board.SBX);
        description = UsrpRig.builder(wiring)
                .powerTx(TxPort.of(args(power), 25, 31, 1, 6))
                .powerRx(RxPort.of(args(power), "RX2", 0))
                .sensingTx(TxPort.of(args(sensing), 30, 5, 1, 6));
        for (int lane = 0; lane < antennas + (cable ? 1 : 0); lane++) {
            lanes.add(mixers ? add(Board.LFRX) : lane == 0 ? sensing : add(Board.SBX));
            RxPort port = RxPort.of(args(lanes.get(lane)), mixers ? "AB" : "RX2", mixers ? 0 : 20);
            if (lane < antennas) {
                description.sensingRx("rx" + lane, port);
            } else {
                description.referenceRx(port);
            }
        }
        N210 gate = mixers ? lanes.get(0) : null;
        if (mixers) {
            description.gate(args(gate), parts.gatePin());
        }
        cabling = new Cabling(room, parts, power, sensing, lanes, antennas, gate);
        emulator = new Emulator(units, cabling);
        emulator.runAtSpeed(OPENING_SPEED);
    }

    /** The rig of one of the manual's files. Only the addresses are changed, from 192.168.10.2 on to the emulator's. */
    public static EmulatedRig ofManual(Wiring wiring, int antennas, Room room, String json, Path folder)
            throws IOException {
        EmulatedRig rig = new EmulatedRig(wiring, antennas, false, room, MANUALS_PARTS);
        String loopback = Pattern.compile("addr=\\d+\\.\\d+\\.(\\d+)\\.\\d+")
                .matcher(json)
                .replaceAll(found -> args(rig.units.get(Integer.parseInt(found.group(1)) - 10)));
        rig.fromFile = UsrpRig.read(Files.writeString(folder.resolve("rig.json"), loopback));
        return rig;
    }

    /** For every receiver that has a synthesizer of its own, which those behind the mixers have not. */
    public void setPhaseNoise(double dbcPerHz) {
        emulator.change(() -> cabling.setPhaseNoise(dbcPerHz));
    }

    public static String args(N210 unit) {
        return "addr=" + unit.address;
    }

    /** The frontend by itself. It is closed with the rig. */
    public UsrpFrontend openUnpaced() {
        emulator.runAtSpeed(OPENING_SPEED);
        UsrpFrontend usrp = UsrpFrontend.open(fromFile != null ? fromFile : description.build());
        opened.add(usrp);
        return usrp;
    }

    public PacedFrontend open() {
        return new PacedFrontend(openUnpaced(), emulator);
    }

    /** When a device's transmitter was on: the first and the end sample of each burst. */
    public List<List<Long>> bursts(N210 unit) {
        return emulator.look(() -> unit.tx.bursts.stream()
                .map(burst -> List.of(emulator.toSample(burst[0]), emulator.toSample(burst[1])))
                .toList());
    }

    @Override
    public void close() throws IOException {
        try {
            units.forEach(unit -> emulator.unplug(unit, false));
            emulator.runAtSpeed(1);
        } finally {
            opened.forEach(UsrpFrontend::close);
            Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("rfind-uhd close"))
                    .forEach(DaemonThreads::join);
            emulator.close();
        }
    }

    private N210 add(Board board) throws IOException {
        units.add(new N210(subnet + (units.size() + 1), board, units.size()));
        return units.get(units.size() - 1);
    }
}

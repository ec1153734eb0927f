package org.rfind.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.uhd.RxPort;
import org.rfind.uhd.TxPort;
import org.rfind.uhd.UsrpRig;

class DoctorCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void aSoundRigGivesATableAndExitsWithZero() throws IOException {
        assertEquals(0, doctor(Scenes.office(1, 1)), out + "\n" + err);
        assertTrue(out.toString().startsWith("check,result,detail\nrules,ok,\"simulation: "), out.toString());
        assertTrue(out.toString().contains("\nphase rx2,ok,"), out.toString());
    }

    @Test
    void antennasThatAreTooCloseExitWithOne() throws IOException {
        assertEquals(1, doctor(Scenes.office(1, 1).toBuilder().isolationDb(5).build()));
        assertTrue(out.toString().contains("\nclipping rx0,fail,"), out.toString());
    }

    /** Whether libuhd is missing, or finds only this test's silent socket where an N210 should be. */
    @Test
    void aRadioThatDoesNotOpenIsAFailedCheck() throws IOException {
        String subnet = "127.254." + ProcessHandle.current().pid() % 250 + ".";
        try (DatagramSocket silent = new DatagramSocket(new InetSocketAddress(subnet + 1, 49152))) {
            String address = silent.getLocalAddress().getHostAddress();
            Path rig = folder.resolve("rig.json");
            UsrpRig.builder(UsrpRig.Wiring.SBX)
                    .powerTx(TxPort.of("addr=" + address, 0, 0, 0, 0))
                    .powerRx(RxPort.of("addr=" + address, "RX2", 0))
                    .sensingTx(TxPort.of("addr=" + subnet + 2, 0, 0, 0, 0))
                    .sensingRx("rx0", RxPort.of("addr=" + subnet + 2, "RX2", 0))
                    .build()
                    .write(rig);
            assertEquals(1, Main.run(out, err, "doctor", "--radio", "uhd:" + rig, "--profile", "us"));
            assertTrue(
                    out.toString().matches("check,result,detail\nradio,fail,.*(libuhd|" + address + ").*\n"),
                    out.toString());
        }
    }

    private int doctor(Scene scene) throws IOException {
        scene.write(folder.resolve("scene.json"));
        return Main.run(out, err, "doctor", "--radio", "sim:" + folder.resolve("scene.json"));
    }
}

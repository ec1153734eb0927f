package org.rfind.uhd.internal.n210;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/**
 * Asks an N210's firmware whether it is there, without libuhd. When the system refuses a packet, as it does once a
 * network has gone down, libuhd throws from a destructor and aborts the process; so it is kept from a device that is gone.
 */
public final class FirmwarePing {
    private static final int CONTROL_PORT = 49152;
    private static final int PROTOCOL = 12;
    private static final int TIMEOUT_MS = 200;

    private FirmwarePing() {}

    public static boolean answers(String address) {
        byte[] hello = ByteBuffer.allocate(36).putInt(PROTOCOL).putInt('a').array();
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(new InetSocketAddress(address, CONTROL_PORT));
            socket.setSoTimeout(TIMEOUT_MS);
            socket.send(new DatagramPacket(hello, hello.length));
            socket.receive(new DatagramPacket(hello, hello.length));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}

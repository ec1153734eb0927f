package org.rfind.uhd.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** An emulated N210's control port: discovery, the probe for packet size, the EEPROMs, and untimed registers. */
final class Firmware {
    private static final int PROTOCOL = 12;
    private static final int MESSAGE_BYTES = 36;
    private static final int READBACK_BASE = 0x5C00;
    private static final int NO_GPSDO = 0x1234abcd;

    private final UdpPort port;
    private final IntUnaryOperator readback;
    private final Map<Integer, byte[]> eeproms = new HashMap<>();
    private final int[] registers = {0, 0, 0, NO_GPSDO, 0, 0, 0, 4};
    private int eepromOffset;

    Firmware(UdpPort port, String serial, N210.Board board, IntUnaryOperator readback) {
        this.port = port;
        this.readback = readback;
        byte[] motherboard = blank();
        ByteBuffer.wrap(motherboard)
                .put(0, new byte[] {0x11, 0x0A})
                .put(0x18, (serial + "\0").getBytes(StandardCharsets.US_ASCII));
        eeproms.put(0x50, motherboard);
        if (board == N210.Board.SBX) {
            eeproms.put(0x54, daughterboard(0x64));
        }
        eeproms.put(0x55, daughterboard(board == N210.Board.SBX ? 0x65 : 0x0F));
    }

    void handle(ByteBuffer in) {
        ByteBuffer out = port.out.put(0, in, 0, MESSAGE_BYTES);
        char id = (char) in.getInt(4);
        out.putInt(0, PROTOCOL).putInt(4, Character.toUpperCase(id)).position(MESSAGE_BYTES);
        switch (id) {
            case 'l' -> out.position(in.getInt(12)).putInt(12, in.limit());
            case 'h' -> eepromOffset = Byte.toUnsignedInt(in.get(14));
            case 'i' -> {
                byte[] eeprom = eeproms.getOrDefault((int) in.get(12), blank());
                for (int n = 0; n < in.get(13); n++) {
                    out.put(14 + n, eeprom[eepromOffset++ % eeprom.length]);
                }
            }
            case 'r' -> out.putInt(16, register(in.getInt(12), in.getInt(16), in.get(20)));
            default -> {}
        }
        port.send();
    }

    private int register(int address, int value, int action) {
        if (action == 6) {
            registers[address] = value;
        }
        return switch (action) {
            case 1, 2 -> readback.applyAsInt((address - READBACK_BASE) / 4);
            case 5 -> registers[address];
            default -> value;
        };
    }

    private static byte[] blank() {
        byte[] eeprom = new byte[256];
        Arrays.fill(eeprom, (byte) 0xFF);
        return eeprom;
    }

    private static byte[] daughterboard(int id) {
        byte[] eeprom = new byte[256];
        eeprom[0] = (byte) 0xDB;
        eeprom[1] = (byte) id;
        eeprom[31] = (byte) -(0xDB + id);
        return eeprom;
    }
}

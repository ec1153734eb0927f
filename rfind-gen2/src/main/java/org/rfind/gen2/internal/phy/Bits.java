package org.rfind.gen2.internal.phy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A reusable run of bits, most significant first, with Gen2's CRCs. */
public final class Bits {
    public static final int WORD = 16;

    private static final int CRC16_RESIDUE = 0x1D0F;

    private final byte[] bits;
    private int length;

    public Bits(int capacity) {
        bits = new byte[capacity];
    }

    public static Bits ofHex(String hex) {
        Bits result = new Bits(4 * hex.length());
        hex.chars().forEach(digit -> result.add(HexFormat.fromHexDigit(digit), 4));
        return result;
    }

    public int length() {
        return length;
    }

    public int capacity() {
        return bits.length;
    }

    public Bits clear() {
        return setLength(0);
    }

    public Bits setLength(int newLength) {
        length = Objects.checkIndex(newLength, bits.length + 1);
        return this;
    }

    public int get(int index) {
        return bits[Objects.checkIndex(index, length)];
    }

    public void set(int index, int bit) {
        bits[Objects.checkIndex(index, length)] = (byte) bit;
    }

    public int get(int from, int width) {
        int value = 0;
        for (int i = from; i < from + width; i++) {
            value = value << 1 | get(i);
        }
        return value;
    }

    public Bits add(int value, int width) {
        for (int shift = width - 1; shift >= 0; shift--) {
            bits[length++] = (byte) (value >> shift & 1);
        }
        return this;
    }

    public Bits add(Bits other, int from, int count) {
        System.arraycopy(other.bits, Objects.checkFromIndexSize(from, count, other.length), bits, length, count);
        length += count;
        return this;
    }

    /** Whether so many bits from here on are the other's from there on; false if either runs out. */
    public boolean matches(int from, Bits other, int otherFrom, int count) {
        return from + count <= length
                && otherFrom + count <= other.length
                && Arrays.equals(bits, from, from + count, other.bits, otherFrom, otherFrom + count);
    }

    public Bits addCrc5() {
        return add(crc(0b01001, 0x09, 5), 5);
    }

    public boolean crc5Holds() {
        return crc(0b01001, 0x09, 5) == 0;
    }

    public Bits addCrc16() {
        return add(~crc(0xFFFF, 0x1021, WORD), WORD);
    }

    public boolean crc16Holds() {
        return crc(0xFFFF, 0x1021, WORD) == CRC16_RESIDUE;
    }

    public int contentHash() {
        int hash = 0x811c9dc5;
        for (int i = 0; i < length; i++) {
            hash = Integer.rotateLeft((hash ^ bits[i]) * 0x01000193, 5);
        }
        return hash;
    }

    /** Upper-case hex of a whole number of digits. */
    public String hex(int from, int count) {
        char[] digits = new char[count / 4];
        for (int i = 0; i < digits.length; i++) {
            digits[i] = "0123456789ABCDEF".charAt(get(from + 4 * i, 4));
        }
        return new String(digits);
    }

    @Override
    public String toString() {
        return IntStream.range(0, length)
                .mapToObj(i -> Integer.toString(bits[i]))
                .collect(Collectors.joining());
    }

    /** Bit by bit, since frames are not whole bytes. */
    private int crc(int preset, int polynomial, int width) {
        int register = preset;
        for (int i = 0; i < length; i++) {
            register = register << 1 ^ (-((register >> (width - 1) ^ bits[i]) & 1) & polynomial);
        }
        return register & ((1 << width) - 1);
    }
}

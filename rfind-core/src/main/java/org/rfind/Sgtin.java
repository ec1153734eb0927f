package org.rfind;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Epcs;

/** What an SGTIN-96 of GS1's EPC Tag Data Standard says: which product a tag is on, and which one of them. Immutable. */
public final class Sgtin {
    /** The header 0x30, and 88 bits more. */
    private static final Pattern HEX = Pattern.compile("30\\p{XDigit}{22}");

    /** By partition: the company prefix's bits. It has 12 digits less the partition, and the item reference the rest of 13. */
    private static final int[] COMPANY_BITS = {40, 37, 34, 30, 27, 24, 20};

    private static final int PRODUCT_BITS = 44;
    private static final int PRODUCT_DIGITS = 13;
    private static final int SERIAL_BITS = 38;

    private final String gtin;
    private final long serial;

    private Sgtin(String gtin, long serial) {
        this.gtin = gtin;
        this.serial = serial;
    }

    /** Empty for any other EPC or name, and for one whose numbers do not fit their digits. */
    public static Optional<Sgtin> decode(String epc) {
        String hex = Epcs.inName(epc);
        if (!HEX.matcher(hex).matches()) {
            return Optional.empty();
        }
        BigInteger bits = new BigInteger(hex, 16);
        int partition = (int) field(bits, SERIAL_BITS + PRODUCT_BITS, 3);
        if (partition >= COMPANY_BITS.length) {
            return Optional.empty();
        }
        int itemBits = PRODUCT_BITS - COMPANY_BITS[partition];
        String company = digits(field(bits, SERIAL_BITS + itemBits, COMPANY_BITS[partition]), 12 - partition);
        String item = digits(field(bits, SERIAL_BITS, itemBits), 1 + partition);
        if (company.length() + item.length() != PRODUCT_DIGITS) {
            return Optional.empty();
        }
        // The item reference starts with the GTIN's first digit, its indicator.
        String product = item.charAt(0) + company + item.substring(1);
        return Optional.of(new Sgtin(product + checkDigit(product), field(bits, 0, SERIAL_BITS)));
    }

    /** The product's 14 digits, with the check digit. A barcode of 12 or 13 digits is this without its leading zeros. */
    public String gtin() {
        return gtin;
    }

    public long serial() {
        return serial;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sgtin that && gtin.equals(that.gtin) && serial == that.serial;
    }

    @Override
    public int hashCode() {
        return 31 * gtin.hashCode() + Long.hashCode(serial);
    }

    /** As GS1 prints it under a barcode. */
    @Override
    public String toString() {
        return "(01)" + gtin + "(21)" + serial;
    }

    private static long field(BigInteger bits, int lowest, int count) {
        return bits.shiftRight(lowest).longValue() & ((1L << count) - 1);
    }

    private static String digits(long value, int least) {
        String text = Long.toString(value);
        return "0".repeat(Math.max(0, least - text.length())) + text;
    }

    private static int checkDigit(String product) {
        int sum = 0;
        for (int i = 0; i < product.length(); i++) {
            sum += (i % 2 == 0 ? 3 : 1) * (product.charAt(i) - '0');
        }
        return Math.floorMod(-sum, 10);
    }
}

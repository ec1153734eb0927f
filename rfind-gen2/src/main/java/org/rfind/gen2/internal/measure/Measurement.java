package org.rfind.gen2.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfind.CarrierPhase;
import org.rfind.TagRead;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.internal.Checks;
import org.rfind.internal.Epcs;
import org.rfind.internal.Text;

/** One reply's channels, on its way from the radio loop. They are pooled, not allocated. */
public final class Measurement {
    /** In place of the carrier's hop, for a sum that spans many. */
    static final long NO_CARRIER = -1;

    /** The reply to an ACK, or the like of it. */
    private final Bits identity = new Bits(EpcReply.MOST_BITS);

    private final Bits tid = new Bits(ReaderPlan.TID_WORDS * Bits.WORD);
    private double[] tonesHz = {};
    /** By tone and then antenna. A variance of NaN marks a dropped tone. */
    final double[] real;

    final double[] imag;
    final double[] variance;
    double timeS;
    /** How many samples went into it. */
    double length;

    private long carrierHop;
    private double carrierHz;
    double carrierReal;
    double carrierImag;

    /** Makes room for one reply's channels, one for each tone and antenna. */
    public Measurement(int streams) {
        real = new double[streams];
        imag = new double[streams];
        variance = new double[streams];
    }

    /** The caller must not change them. */
    public double[] tonesHz() {
        return tonesHz;
    }

    public long carrierHop() {
        return carrierHop;
    }

    public double carrierHz() {
        return carrierHz;
    }

    public double carrierReal() {
        return carrierReal;
    }

    public double carrierImag() {
        return carrierImag;
    }

    public double timeS() {
        return timeS;
    }

    /** The signal-to-noise ratio of all its tones together, as the mean over the antennas. It is zero on average for noise alone. */
    public double snr(int antennas) {
        double total = 0;
        for (int k = 0; k < tonesHz.length * antennas; k++) {
            total += Double.isNaN(variance[k]) ? 0 : snr(real[k], imag[k], variance[k]);
        }
        return total / antennas;
    }

    static double snr(double real, double imag, double variance) {
        return (real * real + imag * imag) / variance - 1;
    }

    /** Empties it for a reply at these tones. */
    public void begin(double[] tonesHz, long carrierHop, double carrierHz) {
        this.tonesHz = tonesHz;
        this.carrierHop = carrierHop;
        this.carrierHz = carrierHz;
        length = 0;
        timeS = 0;
        carrierReal = 0;
        carrierImag = 0;
        tid.clear();
        Arrays.fill(variance, Double.NaN);
    }

    /** Says whose it is, by that tag's reply to an ACK. */
    public void setEpcReply(Bits reply) {
        identity.clear().add(reply, 0, reply.length());
    }

    /** The caller must not change it. */
    public Bits epcReply() {
        return identity;
    }

    public void setTid(Bits source, int from, int count) {
        tid.clear().add(source, from, count);
    }

    /** The same for every measurement of one tag. Unlike {@link #name}, it allocates nothing. */
    public int tagHash() {
        return 31 * identity.contentHash() + tid.contentHash();
    }

    /** The reverse of {@link #name}. */
    public void setName(String name) {
        setEpcReply(EpcReply.of(Epcs.check(Epcs.inName(name))));
        String tidHex = name.contains("/") ? name.substring(name.indexOf('/') + 1) : "";
        Checks.require(
                tidHex.matches("\\p{XDigit}*") && 4 * tidHex.length() <= tid.capacity(),
                "not a TID: " + Text.quote(tidHex));
        setTid(Bits.ofHex(tidHex), 0, 4 * tidHex.length());
    }

    /** What its reads call the tag: the EPC, and after a slash any TID. */
    public String name() {
        String epc = EpcReply.epc(identity);
        return tid.length() == 0 ? epc : epc + "/" + tid.hex(0, tid.length());
    }

    /** Its reads. Where no antenna can sense, the carrier's own receiver stands for the first, so that the tag is still reported. */
    public List<TagRead> reads(String name, List<String> antennas) {
        if (tonesHz.length == 0) {
            return List.of(TagRead.of(name, antennas.get(0), carrierHz, carrierReal, carrierImag)
                    .withTimeS(timeS));
        }
        CarrierPhase carrier = carrierHop == NO_CARRIER
                ? null
                : new CarrierPhase(carrierHop, carrierHz, Math.atan2(carrierImag, carrierReal));
        List<TagRead> reads = new ArrayList<>();
        for (int k = 0; k < tonesHz.length * antennas.size(); k++) {
            if (!Double.isNaN(variance[k])) {
                TagRead read = TagRead.of(
                                name, antennas.get(k % antennas.size()), tonesHz[k / antennas.size()], real[k], imag[k])
                        .withNoiseVariance(variance[k])
                        .withTimeS(timeS);
                reads.add(carrier == null ? read : read.withCarrier(carrier));
            }
        }
        return reads;
    }
}

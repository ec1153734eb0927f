package org.rfind.gen2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfind.CarrierPhase;
import org.rfind.TagRead;
import org.rfind.gen2.internal.Bits;
import org.rfind.gen2.internal.EpcReply;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** One reply's channels, or a mark between sweeps, on its way from the radio loop. They are pooled, not allocated. */
final class Measurement {
    enum Kind {
        REPLY,
        END_OF_SWEEP,
        VOID_SWEEP,
        END_OF_RUN
    }

    Kind kind = Kind.REPLY;
    /** The reply to an ACK, or the like of it. */
    final Bits identity = new Bits(EpcReply.MOST_BITS);

    final Bits tid = new Bits(ReaderPlan.TID_WORDS * Bits.WORD);
    double[] tonesHz = {};
    /** By tone and then antenna. A variance of NaN marks a dropped tone. */
    final double[] real;

    final double[] imag;
    final double[] variance;
    double timeS;
    /** How many samples went into it. */
    double length;

    long carrierHop;
    double carrierHz;
    double carrierReal;
    double carrierImag;

    Measurement(int streams) {
        real = new double[streams];
        imag = new double[streams];
        variance = new double[streams];
    }

    /** Empties it for a reply at these tones. */
    void begin(double[] tonesHz, long carrierHop, double carrierHz) {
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

    /** The reverse of {@link #name}. */
    void setName(String name) {
        Bits reply = EpcReply.of(EpcReply.checkEpc(epcOf(name)));
        identity.clear().add(reply, 0, reply.length());
        String tidHex = name.contains("/") ? name.substring(name.indexOf('/') + 1) : "";
        Checks.require(
                tidHex.matches("\\p{XDigit}*") && 4 * tidHex.length() <= tid.capacity(),
                "not a TID: " + Text.quote(tidHex));
        tid.clear().add(Bits.ofHex(tidHex), 0, 4 * tidHex.length());
    }

    /** What its reads call the tag: the EPC, and after a slash any TID. */
    String name() {
        String epc = EpcReply.epc(identity);
        return tid.length() == 0 ? epc : epc + "/" + tid.hex(0, tid.length());
    }

    static String epcOf(String name) {
        return name.split("/", 2)[0];
    }

    /** Its reads. Where no antenna can sense, the carrier's own receiver stands for the first, so that the tag is still reported. */
    List<TagRead> reads(String name, List<String> antennas) {
        if (tonesHz.length == 0) {
            return List.of(TagRead.of(name, antennas.get(0), carrierHz, carrierReal, carrierImag)
                    .withTimeS(timeS));
        }
        CarrierPhase carrier = new CarrierPhase(carrierHop, carrierHz, Math.atan2(carrierImag, carrierReal));
        List<TagRead> reads = new ArrayList<>();
        for (int k = 0; k < tonesHz.length * antennas.size(); k++) {
            if (!Double.isNaN(variance[k])) {
                reads.add(TagRead.of(
                                name, antennas.get(k % antennas.size()), tonesHz[k / antennas.size()], real[k], imag[k])
                        .withNoiseVariance(variance[k])
                        .withTimeS(timeS)
                        .withCarrier(carrier));
            }
        }
        return reads;
    }
}

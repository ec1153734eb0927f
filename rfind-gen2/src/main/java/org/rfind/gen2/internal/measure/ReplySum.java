package org.rfind.gen2.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;

/**
 * The sum of one still tag's replies, at each tone and antenna. The replies count alike, since weights from their own rough
 * variances would make the sum's variance too small. Only a tone that it has never met allocates.
 */
public final class ReplySum {
    private static final double SIGNAL_SIGMAS = 6;

    private final class Tone {
        final double[] toneHz;
        final double[] real = new double[antennas];
        final double[] imag = new double[antennas];
        final double[] variance = new double[antennas];
        final int[] count = new int[antennas];

        Tone(double frequencyHz) {
            toneHz = new double[] {frequencyHz};
        }
    }

    private final int antennas;
    private final List<Tone> tones = new ArrayList<>();
    private final Bits identity = new Bits(EpcReply.MOST_BITS);
    /** Rising, and in step with the tones. */
    private double[] tonesHz = {};

    private int replies;
    private double timeS;

    public ReplySum(int antennas) {
        this.antennas = antennas;
    }

    public void clear() {
        for (int i = 0; replies > 0 && i < tones.size(); i++) {
            Arrays.fill(tones.get(i).real, 0);
            Arrays.fill(tones.get(i).imag, 0);
            Arrays.fill(tones.get(i).variance, 0);
            Arrays.fill(tones.get(i).count, 0);
        }
        replies = 0;
        timeS = 0;
    }

    public void add(Measurement reply) {
        identity.clear().add(reply.epcReply(), 0, reply.epcReply().length());
        timeS += (reply.timeS - timeS) / ++replies;
        for (int t = 0; t < reply.tonesHz().length; t++) {
            Tone tone = toneAt(reply.tonesHz()[t]);
            for (int antenna = 0, k = t * antennas; antenna < antennas; antenna++, k++) {
                if (!Double.isNaN(reply.variance[k])) {
                    tone.real[antenna] += reply.real[k];
                    tone.imag[antenna] += reply.imag[k];
                    tone.variance[antenna] += reply.variance[k];
                    tone.count[antenna]++;
                }
            }
        }
    }

    /** As {@link Measurement#snr}, over all the tones. */
    public double snr() {
        double total = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            total += snr(antenna);
        }
        return total / antennas;
    }

    /** The standard deviation of {@link #snr} where there is only noise. */
    public double snrSigma() {
        return Math.sqrt((double) tones.size() / antennas);
    }

    /** Whether an antenna has plainly heard the tag. */
    public boolean hasSignal(int antenna) {
        return snr(antenna) > SIGNAL_SIGMAS * Math.sqrt(tones.size());
    }

    public int toneCount() {
        return tones.size();
    }

    /** Writes one tone's means, and returns whether it has any. All tones get one time, as the tag has kept still. */
    public boolean writeTone(int index, Measurement into) {
        Tone tone = tones.get(index);
        into.begin(tone.toneHz, Measurement.NO_CARRIER, 0);
        into.setEpcReply(identity);
        into.timeS = timeS;
        boolean any = false;
        for (int a = 0; a < antennas; a++) {
            double count = tone.count[a];
            if (count > 0) {
                into.real[a] = tone.real[a] / count;
                into.imag[a] = tone.imag[a] / count;
                into.variance[a] = tone.variance[a] / (count * count);
                any = true;
            }
        }
        return any;
    }

    private double snr(int antenna) {
        double total = 0;
        for (int i = 0; i < tones.size(); i++) {
            Tone tone = tones.get(i);
            if (tone.count[antenna] > 0) {
                total += Measurement.snr(tone.real[antenna], tone.imag[antenna], tone.variance[antenna]);
            }
        }
        return total;
    }

    private Tone toneAt(double frequencyHz) {
        int found = Arrays.binarySearch(tonesHz, frequencyHz);
        if (found < 0) {
            found = -found - 1;
            tones.add(found, new Tone(frequencyHz));
            tonesHz = tones.stream().mapToDouble(tone -> tone.toneHz[0]).toArray();
        }
        return tones.get(found);
    }
}

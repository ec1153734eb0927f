package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.rfind.gen2.internal.phy.SampleSource;
import org.rfind.internal.math.FastTrig;
import org.rfind.radio.internal.record.SigMfFile;

/** The samples between a recorded command and the carrier's next dip, at baseband and averaged down to a few a chip. */
final class ReplyGap implements SampleSource {
    static final int CAPACITY = 1 << 19;

    private static final int BLOCK = 1 << 14;

    private final SigMfFile file;
    private final int channel;
    private final float[] i = new float[CAPACITY];
    private final float[] q = new float[CAPACITY];
    private final float[] rawI = new float[BLOCK];
    private final float[] rawQ = new float[BLOCK];
    private long from = -1;
    private int decimation;
    private int length;
    private int filled;
    private Baseband baseband = new Baseband(0, 0, 0, 0, 0);

    /** The running sum of the recorded samples, from the baseband's origin until this one. */
    private long summedUntil;

    private double sumReal;
    private double sumImag;

    ReplyGap(SigMfFile file, int channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Its origin must not lie after the gap's start. */
    void setBaseband(Baseband fitted) {
        baseband = fitted;
        from = -1;
    }

    /** How far the samples at a time were turned back. */
    double turnRad(double time) {
        return baseband.radPerSample() * (decimation * time - 0.5);
    }

    void open(long firstSample, long untilSample, int samplesPerSample) {
        int step = Math.min(BLOCK, samplesPerSample);
        if (firstSample != from || step != decimation) {
            filled = 0;
            summedUntil = baseband.dcFilter() == 0 ? firstSample : baseband.origin();
            sumReal = 0;
            sumImag = 0;
        }
        from = firstSample;
        decimation = step;
        length = (int) Math.max(0, Math.min(CAPACITY, (untilSample - from) / decimation));
    }

    /** The recording's sample for a time in this source's samples. */
    long recordedSample(double time) {
        return from + Math.round(time * decimation);
    }

    double sampleRateHz() {
        return file.sampleRateHz() / decimation;
    }

    @Override
    public int fill(int count) {
        while (filled < Math.min(count, length)) {
            while (summedUntil < from) {
                int before = (int) Math.min(BLOCK, from - summedUntil);
                read(before);
                for (int n = 0; n < before; n++) {
                    sumReal += rawI[n];
                    sumImag += rawQ[n];
                }
            }
            int more = Math.min(Math.min(length, count + 512) - filled, BLOCK / decimation);
            read(more * decimation);
            for (int n = 0; n < more; n++) {
                append(n * decimation);
            }
        }
        return filled;
    }

    @Override
    public float[] i() {
        return i;
    }

    @Override
    public float[] q() {
        return q;
    }

    private void read(int count) {
        try {
            file.read(channel, summedUntil, count, rawI, rawQ, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        summedUntil += count;
    }

    /** The carrier is turned back first, as averaging would cancel one that is far from the centre. */
    private void append(int start) {
        double meanReal = 0;
        double meanImag = 0;
        for (int k = 0; k < decimation; k++) {
            double re = rawI[start + k] + baseband.dcFilter() * (sumReal + rawI[start + k] / 2.0) - baseband.dcReal();
            double im = rawQ[start + k] + baseband.dcFilter() * (sumImag + rawQ[start + k] / 2.0) - baseband.dcImag();
            sumReal += rawI[start + k];
            sumImag += rawQ[start + k];
            double turnRad = baseband.radPerSample() * ((double) filled * decimation + k);
            double cos = FastTrig.cos(turnRad);
            double sin = FastTrig.sin(turnRad);
            meanReal += re * cos + im * sin;
            meanImag += im * cos - re * sin;
        }
        i[filled] = (float) (meanReal / decimation);
        q[filled++] = (float) (meanImag / decimation);
    }
}

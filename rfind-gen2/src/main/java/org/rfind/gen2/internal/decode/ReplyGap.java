package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.rfind.gen2.internal.phy.SampleSource;
import org.rfind.internal.math.FastTrig;
import org.rfind.radio.internal.record.SigMfFile;

/** The samples between a recorded command and the carrier's next dip, averaged down to a few a chip. */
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
    private double radPerSample;

    ReplyGap(SigMfFile file, int channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Takes this turning of the carrier out of the samples. */
    void setCarrierOffset(double carrierRadPerSample) {
        radPerSample = carrierRadPerSample;
        from = -1;
    }

    /** How far the samples at a time were turned back. */
    double turnRad(double time) {
        return radPerSample * decimation * time;
    }

    void open(long firstSample, long untilSample, int samplesPerSample) {
        int step = Math.min(BLOCK, samplesPerSample);
        filled = firstSample == from && step == decimation ? filled : 0;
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
            int more = Math.min(Math.min(length, count + 512) - filled, BLOCK / decimation);
            try {
                file.read(channel, from + (long) filled * decimation, more * decimation, rawI, rawQ, 0);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            for (int n = 0; n < more; n++, filled++) {
                double re = mean(rawI, n * decimation);
                double im = mean(rawQ, n * decimation);
                double cos = FastTrig.cos(turnRad(filled));
                double sin = FastTrig.sin(turnRad(filled));
                i[filled] = (float) (re * cos + im * sin);
                q[filled] = (float) (im * cos - re * sin);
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

    private double mean(float[] raw, int start) {
        double sum = 0;
        for (int n = start; n < start + decimation; n++) {
            sum += raw[n];
        }
        return sum / decimation;
    }
}

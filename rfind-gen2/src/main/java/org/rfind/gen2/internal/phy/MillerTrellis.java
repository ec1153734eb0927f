package org.rfind.gen2.internal.phy;

import java.util.Arrays;

/** The likeliest Miller bits for a run of soft half-bits (Viterbi). A state is the last bit, and the phase it ended in. */
final class MillerTrellis {
    private static final int NEGATIVE_PHASE = 2;

    private final byte[] cameFrom;
    private double[] score = new double[4];
    private double[] next = new double[4];
    private int count;

    MillerTrellis(int mostBits) {
        cameFrom = new byte[4 * mostBits];
    }

    /** Starts as the preamble ends: after a 1, in phase +. */
    void restart() {
        Arrays.fill(score, Double.NEGATIVE_INFINITY);
        score[1] = 0;
        count = 0;
    }

    void add(double firstHalf, double secondHalf) {
        for (int state = 0; state < 4; state++) {
            int bit = state & 1;
            int endPhase = state & NEGATIVE_PHASE;
            int startPhase = bit == 1 ? endPhase ^ NEGATIVE_PHASE : endPhase;
            int afterOne = startPhase | 1;
            int afterZero = bit == 0 ? startPhase ^ NEGATIVE_PHASE : startPhase;
            int from = score[afterOne] >= score[afterZero] ? afterOne : afterZero;
            cameFrom[4 * count + state] = (byte) from;
            next[state] = score[from] + (1 - startPhase) * firstHalf + (1 - endPhase) * secondHalf;
        }
        double[] swap = score;
        score = next;
        next = swap;
        count++;
    }

    /** Writes as many of the first bits as {@code bits} is long. */
    void traceBack(Bits bits) {
        int state = 0;
        for (int other = 1; other < 4; other++) {
            state = score[other] > score[state] ? other : state;
        }
        for (int i = count - 1; i >= 0; i--) {
            if (i < bits.length()) {
                bits.set(i, state & 1);
            }
            state = cameFrom[4 * i + state];
        }
    }
}

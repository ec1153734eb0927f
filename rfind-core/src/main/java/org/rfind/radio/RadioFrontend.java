package org.rfind.radio;

/**
 * A radio that sends a power carrier and weak sensing tones, and receives what comes back. It moves samples and knows
 * no Gen2. Check an implementation with {@code org.rfind.sim.kit.FrontendConformance}, whose tests bear these numbers.
 *
 * <ol>
 *   <li><b>Capabilities</b> never change, and a call outside them throws {@link IllegalArgumentException}.
 *   <li><b>Life cycle.</b> Timed calls work between {@link #start} and {@link #stop}, and throw {@link
 *       IllegalStateException} otherwise. A stopped frontend can start again. {@code stop} and {@code close} can be
 *       repeated.
 *   <li><b>One clock</b> times everything, in samples. It never goes back, even across a restart. A call for {@link
 *       #earliestSample} or later is on time, and just after {@link #receive} that is at most the declared turnaround
 *       past the last sample received, unless the host has fallen behind.
 *   <li><b>Late</b> calls give {@link RadioResult#LATE}: from the call itself, or from the next {@code receive} where
 *       the hardware tells later. No fault is silent.
 *   <li><b>Receiving</b> writes just the samples asked for, in every stream. Samples that were skipped are dropped, and
 *       asking for samples that are gone gives {@link RadioResult#OVERFLOW}.
 *   <li><b>The carrier</b> has the frequency and the power that it was tuned to, and follows the envelope at the stated
 *       samples. Bursts that touch are joined, and outside a burst the carrier is off, so that a dead host leaves nothing on the air.
 *   <li><b>The sensing tones</b> have the frequencies and the power that they were tuned to. They are on inside a gate and off outside. Gates that touch are joined.
 *   <li><b>Phase repeats</b> on each visit to a frequency, once the declared {@link PhaseReference} is divided out.
 *   <li><b>Stopping</b> turns the transmitters off, and nothing that was queued is sent afterwards.
 * </ol>
 *
 * <p>One thread at a time makes the calls, and each kind of timed call comes in the order of its times. Only {@link
 * #close} may come from another thread, while a call is blocked. No call should allocate, or keep an array that it is
 * passed. A fault from which the radio cannot go on is a {@link RadioException}.
 */
public interface RadioFrontend extends AutoCloseable {
    Capabilities capabilities();

    /**
     * Starts the receivers, with the transmitters off. This may take seconds.
     *
     * @param tonesPerHop the most tones that a hop will have, which fixes the streams of {@link #receive}
     */
    void start(int tonesPerHop);

    /** The first sample for which a call made now is on time. */
    long earliestSample();

    /**
     * Tunes the power carrier and its receiver, at a time when the carrier is off. They are ready after {@link
     * Capabilities#retuneS}, with a new phase.
     *
     * @param eirpDbm the radiated power at envelope 1
     */
    RadioResult tuneCarrier(long atSample, double frequencyHz, double eirpDbm);

    /**
     * Tunes the sensing tones and their receivers, at a time when the gate is shut. They are ready after {@link
     * Capabilities#retuneS}. A radio without {@link Capabilities#timedRetune} tunes at once instead, and returns when
     * the tones are ready.
     *
     * @param frequenciesHz the hop's tones, rising
     * @param eirpDbm the mean radiated power of all the tones together
     */
    RadioResult tuneSensing(long atSample, double[] frequenciesHz, double eirpDbm);

    /** Queues {@code count} samples of the carrier's amplitude, each from 0 to 1. It does not wait for them to go. */
    RadioResult transmit(long atSample, float[] envelope, int count);

    /** Queues the sensing tones to be on from one sample until just before another. */
    RadioResult gateSensing(long fromSample, long untilSample);

    /**
     * Waits for {@code count} samples, from {@code fromSample} on, and writes them at {@code offset} in every stream.
     * Each stream is complex baseband with its tone at 0 Hz and full scale at ±1, and filter delays are taken out of
     * the times. It gives {@link RadioResult#TIMEOUT} when the radio has sent nothing for about half a second. After
     * any result but {@code OK} the samples are unusable, and the next call may go on from a later sample.
     */
    RadioResult receive(long fromSample, int count, SampleBuffer into, int offset);

    /** Turns the transmitters off, drops what is queued, and stops the receivers. */
    void stop();

    /** Stops, and releases the hardware. */
    @Override
    void close();
}

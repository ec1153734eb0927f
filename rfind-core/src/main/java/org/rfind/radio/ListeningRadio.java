package org.rfind.radio;

/**
 * A radio that sends weak sensing tones and hears tags' replies on them, while another reader powers and inventories the tags.
 * It needs no timed command. Check an implementation with {@code org.rfind.sim.kit.ListeningConformance}, whose tests bear these
 * numbers.
 *
 * <ol>
 *   <li><b>Capabilities</b> never change, and a call outside them throws {@link IllegalArgumentException}.
 *   <li><b>Life cycle.</b> {@link #tune}, {@link #select}, {@link #receive} and {@link #mute} work between {@link #start} and
 *       {@link #stop}, and throw {@link IllegalStateException} otherwise. A stopped radio can start again. {@code stop} and
 *       {@code close} can be repeated.
 *   <li><b>Receiving</b> writes just the samples asked for. Each stream has its tone within 50 Hz of 0 Hz, and no other steady
 *       line, such as the radio's own spike at DC.
 *   <li><b>No stale samples.</b> The first sample after {@code tune}, {@code select} or {@code mute} was taken after that call had
 *       its effect. Only the declared {@link ListeningCapabilities#settleS} of a retune may still follow.
 *   <li><b>One phase.</b> From one {@code tune} to the next, all of a tone's streams share a phase that turns steadily with {@link
 *       #timeS}, across a {@code select} too. An antenna's phase less the reference's repeats on each visit to a frequency.
 *   <li><b>Time</b> never goes back, and moves on by one sample for each that is received or skipped.
 *   <li><b>Gaps.</b> A radio that knows that it has lost samples, in either direction, says so in {@code receive}'s result. One that
 *       cannot know may keep silent, since the listener looks for the step in the reference's phase.
 *   <li><b>Silence.</b> The tones are off until {@code tune}, and after {@code mute} or {@code stop}. They also end by themselves
 *       within half a second of the last call, so that a dead host leaves nothing on the air.
 * </ol>
 *
 * <p>One thread at a time makes the calls. Only {@link #close} may come from another, while a call is blocked. After any result
 * but {@code OK}, the caller tunes again before it selects a view or trusts a sample. A fault from which the radio cannot go on is a {@link
 * RadioException}.
 */
public interface ListeningRadio extends AutoCloseable {
    ListeningCapabilities capabilities();

    /** Starts the receivers on the first view, with the tones off. This may take seconds. */
    void start();

    /**
     * Sends these tones in place of any others, and tunes the receivers to them. The view stays as it was.
     *
     * @param tonesHz rising
     * @param eirpDbm the mean radiated power of all the tones together
     */
    RadioResult tune(double[] tonesHz, double eirpDbm);

    /** Sets the switch for one of {@link ListeningCapabilities#views}, by its index. */
    RadioResult select(int view);

    /**
     * Waits for the next {@code count} samples, and writes them at {@code offset}, with full scale at ±1. Where the view has n
     * ports, stream {@code tone * n + port} is one tone at one port; further arrays are left alone. Before the first {@link #tune}
     * it counts as one tone. It gives {@link RadioResult#TIMEOUT} when the radio has sent nothing for about half a second.
     */
    RadioResult receive(int count, float[][] i, float[][] q, int offset);

    /** Whether the converter of one of the view's ports was overloaded during the last {@link #receive}. */
    boolean clipped(int port);

    /** The time of the next sample that {@link #receive} will give, from any origin. */
    double timeS();

    /** Turns the tones off, and goes on receiving where they were. */
    void mute();

    /** Turns the tones off, and stops the receivers. */
    void stop();

    /** Stops, and releases the hardware. */
    @Override
    void close();
}

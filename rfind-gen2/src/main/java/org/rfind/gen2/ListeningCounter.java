package org.rfind.gen2;

/**
 * What a {@link ListeningSource} counts, beside the radio's faults from {@link Health.Counter#DAMAGED_HOPS} to {@link
 * Health.Counter#UNLOCKS}. Later releases may add constants.
 */
public enum ListeningCounter {
    /** One for each tone and retune. */
    DWELLS,
    /** EPC replies that were found. */
    REPLIES,
    /** A tag's tones that were dropped, since its replies left a doubt about whose they were or about their sign. */
    UNSURE_TONES,
    /** Visits dropped because the reference was too weak, overloaded or unsteady. */
    LOST_REFERENCES,
    /** Visits dropped because the reference's phase jumped across them, as it does when samples are lost in silence. */
    PHASE_STEPS
}

package org.rfind.gen2.internal.mac;

/** A way of getting sweeps out of the tags. */
interface Sensing {
    /** Sweeps each wanted tag once. A radio fault costs a hop at most. */
    void sweepAll(Interlude interlude);

    /** Says that another has used the air, so that the tags' flags are no longer as this one left them. */
    default void forgetSelection() {}
}

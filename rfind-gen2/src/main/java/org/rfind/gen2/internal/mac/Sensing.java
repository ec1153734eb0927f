package org.rfind.gen2.internal.mac;

/** A way of getting sweeps out of the tags. */
interface Sensing {
    /** Sweeps each wanted tag once. A radio fault costs a hop at most. */
    void sweepAll();
}

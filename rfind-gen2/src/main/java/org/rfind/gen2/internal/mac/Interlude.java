package org.rfind.gen2.internal.mac;

/** What a {@link Sensing} lets go first, at the points where it can pause. Each call returns whether it used the air. */
interface Interlude {
    Interlude NONE = new Interlude() {
        @Override
        public boolean betweenSweeps() {
            return false;
        }

        @Override
        public boolean withinSweep() {
            return false;
        }
    };

    boolean betweenSweeps();

    /** Between two hops of a sweep, or two tags of a walk for EPCs. */
    boolean withinSweep();
}

package org.rfind.gen2;

/** Unwinds the radio loop from deep inside a slot. The instances are shared and have no stack trace, so it allocates nothing. */
@SuppressWarnings("StaticAssignmentOfThrowable")
final class Interruption extends RuntimeException {
    /** The radio reported a fault; the hop is broken off, and the loop goes on. */
    static final Interruption FAULT = new Interruption();

    /** As {@link #FAULT}, for a call that was late. */
    static final Interruption LATE = new Interruption();

    /** As {@link #FAULT}, where receiving tells that an earlier call was late. */
    static final Interruption WAS_LATE = new Interruption();

    /** The run is over. */
    static final Interruption END = new Interruption();

    private static final long serialVersionUID = 1L;

    private Interruption() {
        super(null, null, false, false);
    }

    /** Returns after a fault, and passes the end of the run on. */
    @SuppressWarnings("ReferenceEquality")
    void rethrowIfEnd() {
        if (this == END) {
            throw this;
        }
    }
}

package org.rfind.gen2.internal.health;

/** Unwinds the radio loop from deep inside a slot. The instances are shared and have no stack trace, so it allocates nothing. */
@SuppressWarnings("StaticAssignmentOfThrowable")
public final class SlotAbort extends RuntimeException {
    /** The radio reported a fault; the hop is broken off, and the loop goes on. */
    static final SlotAbort FAULT = new SlotAbort();

    /** As {@link #FAULT}, for a call that was late. */
    public static final SlotAbort LATE = new SlotAbort();

    /** As {@link #FAULT}, where receiving tells that an earlier call was late. */
    public static final SlotAbort WAS_LATE = new SlotAbort();

    /** The job is over. */
    public static final SlotAbort END = new SlotAbort();

    private static final long serialVersionUID = 1L;

    private SlotAbort() {
        super(null, null, false, false);
    }

    /** Returns after a fault, and passes the end of the job on. */
    @SuppressWarnings("ReferenceEquality")
    public void rethrowIfEnd() {
        if (this == END) {
            throw this;
        }
    }
}

package org.rfind.llrp.internal.session;

import org.rfind.llrp.LlrpCounter;
import org.rfind.llrp.internal.wire.Capabilities;
import org.rfind.llrp.internal.wire.RoSpec;
import org.rfind.llrp.internal.wire.TagReport;
import org.rfind.radio.RadioException;

/** What a reader is run for. Every call comes on the thread that called {@link TaskRunner#run}. */
public interface Task {
    boolean isStopped();

    /** Whether it ends by itself, so that somebody is waiting for that. */
    boolean isFinite();

    boolean isDone();

    /**
     * Chooses the settings for a new connection, before anything on the reader is changed.
     *
     * @throws RadioException if this reader cannot do the task
     */
    RoSpec plan(Capabilities reader);

    /** A new connection was accepted at this time of the reader's clock, which may be NaN. */
    default void greeted(double stampS) {}

    /** The ROSpec has started. */
    void started();

    /** Whether the reader has lately been quiet for too long. The connection may yet recover. */
    default void setInDoubt(boolean inDoubt) {}

    /** The connection on which it {@link #started} is over. */
    void ended();

    /** Whether the connection that has just ended lasted long enough to be of use. */
    boolean madeProgress();

    void read(TagReport report);

    /** Time has passed with no read. */
    default void idle() {}

    default void setPlugged(int port, boolean connected) {}

    void count(LlrpCounter counter);
}

package org.rfind.source;

import java.util.List;

/** What a {@link ReadSource} is asked to do, and its link to the watchdog. Only rfind implements it. No call allocates. */
public interface ReadJob {
    /** The air time after which the job ends by itself. It is infinite for a job that runs until it is stopped. */
    double seconds();

    /** Whether the sweep that is under way when the time is up is finished first. */
    boolean finishesSweep();

    /** How many sweeps of each tag it wants, however short its time. */
    int leastSweeps();

    /** Whether its tags are references for a calibration. */
    boolean calibrates();

    /**
     * The whole EPCs that are wanted, in upper-case hex. With no prefix either, all tags are. A source may measure other tags
     * too, and should measure the site's anchors.
     */
    List<String> epcs();

    /** The starts of further EPCs that are wanted, in upper-case hex. */
    List<String> epcPrefixes();

    /**
     * The whole EPCs that the user wants swept first and often, if the source can choose. It may change during a job, and is the
     * same object until it does.
     */
    default List<String> followedEpcs() {
        return List.of();
    }

    /** Whether the source should return now. Any thread may ask. */
    boolean isStopped();

    /** Says that a call to the hardware begins. If it outlasts the reader's watchdog, the job fails and nothing hangs. */
    void beginCall();

    /** As {@link #beginCall}, for a call that may take ten seconds longer, as starting a radio may. */
    void beginSlowCall();

    /** Says that the call has returned. Whatever is thrown before this counts as the hardware's fault. */
    void endCall();
}

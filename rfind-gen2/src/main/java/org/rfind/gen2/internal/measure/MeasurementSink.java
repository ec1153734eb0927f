package org.rfind.gen2.internal.measure;

/** Takes a job's measurements on the radio's thread, and is told where each sweep ends. No call allocates. */
public interface MeasurementSink {
    /** The measurement to fill next. It stays the same until {@link #publish}. */
    Measurement current();

    /** Hands the current measurement on. */
    void publish();

    /** Adds the current measurement to those since the last boundary, all of one tag. Their sums then make its sweep, in their place. */
    void addUp();

    /** Of the measurements since the last boundary. The caller must not change it. */
    ReplySum sum();

    /** See {@link org.rfind.source.ReadSink#beginAside}. */
    void beginAside();

    /** The measurements since the last boundary make whole sweeps. */
    void endSweep();

    /** Those measurements may be of the wrong tag, so they are dropped and counted. */
    void dropSweep();

    /** One tag's measurements since the last boundary are not to be located, and the others stay. */
    void dropSweep(String epc);

    /** Those measurements are of a sweep, or a round, that its job left half done. */
    void forgetSweep();

    /** Each wanted tag has been asked for once more, by this sample. */
    void endPass(long untilSample);

    /** What follows is a round of anchors. A sweep that is half done goes on after it. */
    void beginRound();

    /** Each anchor has been asked for. */
    void endRound();
}

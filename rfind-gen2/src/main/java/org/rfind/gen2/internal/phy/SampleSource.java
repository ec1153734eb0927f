package org.rfind.gen2.internal.phy;

/** The samples after a command, which the receiver pulls as it needs them so that it never waits past a reply's end. */
public interface SampleSource {
    /** Makes the first {@code count} samples available if it can, and returns how many are. */
    int fill(int count);

    float[] i();

    float[] q();
}

package org.rfind.source;

import org.rfind.radio.RadioException;

/** A reader that powers the tags and keeps them answering, while another radio listens along. It need report no phase. */
public interface Inventory extends AutoCloseable {
    /** The listening side. Only rfind implements it. Any thread may call it, and no call blocks. */
    interface Observer {
        /** Gen2's M of the link that the listener expects: 1 for FM0, or 2, 4 or 8 for Miller. */
        int cyclesPerBit();

        /** That link's frequency. */
        double blfHz();

        boolean isStopped();

        /** Says that the reader has started, or that it may have ceased, as when its connection is lost. */
        void setRunning(boolean running);

        /** Says that a tag was read. The EPC is in hex. */
        void read(String epc);

        /** Counts a fault that the reader got over, in the listener's health. */
        void count(Enum<?> counter);
    }

    /**
     * Inventories on the caller's thread until it is stopped, and returns within about a second of that, with its carrier off.
     *
     * @throws RadioException if it cannot go on, or has no such link
     */
    void inventory(Observer observer);

    /** Releases the reader. It can be repeated. */
    @Override
    void close();
}

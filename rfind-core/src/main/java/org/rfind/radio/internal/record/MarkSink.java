package org.rfind.radio.internal.record;

/** A frontend that records. The reader tells it where the replies lie, and it stores those lines unread. */
public interface MarkSink {
    void mark(String text);
}

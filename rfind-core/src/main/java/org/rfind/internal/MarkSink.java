package org.rfind.internal;

/** A frontend that records. The reader tells it where the replies lie, and it stores those lines unread. */
public interface MarkSink {
    void mark(String text);
}

package org.rfind.llrp.internal.wire;

/** Something that a reader tells of itself. */
public sealed interface ReaderEvent {
    /**
     * Its answer to a connection.
     *
     * @param stampS on the reader's clock; NaN if it gave none
     */
    record Greeting(boolean accepted, boolean hasClient, double stampS) implements ReaderEvent {}

    /** Another client has tried to connect, and was turned away. */
    record OtherClient() implements ReaderEvent {}

    record Closing() implements ReaderEvent {}

    /** A ROSpec has ended, or another has taken its place. */
    record Ended(long roSpecId) implements ReaderEvent {}

    /** Its buffer of reports has overflowed. */
    record ReportsLost() implements ReaderEvent {}

    record Fault(String text) implements ReaderEvent {}

    record Plug(int port, boolean connected) implements ReaderEvent {}
}

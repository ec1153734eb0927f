package org.rfind.llrp.internal.wire;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/** A message to a reader. */
public final class Request {
    private static final int VERSION_1 = 0x0400;

    private static final int IMPINJ_ENABLE_EXTENSIONS = 21;
    private static final int KEEPALIVE_SPEC = 220;
    private static final int EVENT_SPEC = 244;
    private static final int EVENT_STATE = 245;
    private static final int ANTENNA_PROPERTIES = 2;
    private static final int PERIODIC = 1;

    /** Those of ROSpecs, the reader's exceptions, and antennas. A lost report is always told. */
    private static final List<Integer> WANTED_EVENTS = List.of(2, 4, 8);

    private final String name;
    private final int type;
    private final Bytes body;

    private Request(String name, int type, Bytes body) {
        this.name = name;
        this.type = type;
        this.body = body;
    }

    public static Request capabilities() {
        return new Request("GET_READER_CAPABILITIES", 1, new Bytes().u8(0));
    }

    /** Asks which ports have an antenna. */
    public static Request antennas() {
        return new Request(
                "GET_READER_CONFIG",
                2,
                new Bytes().u16(0).u8(ANTENNA_PROPERTIES).u16(0).u16(0));
    }

    /** Sets the keepalive and turns events on. It resets nothing. */
    public static Request configure(Duration keepalive) {
        Bytes events = new Bytes();
        WANTED_EVENTS.forEach(
                event -> events.tlv(EVENT_STATE, new Bytes().u16(event).u8(0x80)));
        Bytes period = new Bytes().u8(PERIODIC).u32((int) keepalive.toMillis());
        return new Request(
                "SET_READER_CONFIG",
                3,
                new Bytes().u8(0).tlv(EVENT_SPEC, events).tlv(KEEPALIVE_SPEC, period));
    }

    public static Request enableImpinjExtensions() {
        Bytes body =
                new Bytes().u32(Vendor.IMPINJ.id()).u8(IMPINJ_ENABLE_EXTENSIONS).u32(0);
        return new Request("IMPINJ_ENABLE_EXTENSIONS", Message.CUSTOM, body);
    }

    public static Request add(RoSpec spec, int roSpecId) {
        return new Request("ADD_ROSPEC", 20, spec.encode(roSpecId));
    }

    public static Request deleteAll() {
        return new Request("DELETE_ROSPEC", 21, new Bytes().u32(0));
    }

    public static Request start(int roSpecId) {
        return new Request("START_ROSPEC", 22, new Bytes().u32(roSpecId));
    }

    public static Request stop(int roSpecId) {
        return new Request("STOP_ROSPEC", 23, new Bytes().u32(roSpecId));
    }

    public static Request enable(int roSpecId) {
        return new Request("ENABLE_ROSPEC", 24, new Bytes().u32(roSpecId));
    }

    public static Request close() {
        return new Request("CLOSE_CONNECTION", 14, new Bytes());
    }

    /** It has no answer. */
    public static Request releaseReports() {
        return new Request("ENABLE_EVENTS_AND_REPORTS", 64, new Bytes());
    }

    /** It has no answer. */
    public static Request acknowledgeKeepalive() {
        return new Request("KEEPALIVE_ACK", 72, new Bytes());
    }

    public ByteBuffer encode(int messageId) {
        Bytes header = new Bytes()
                .u16(VERSION_1 | type)
                .u32(Message.HEADER_BYTES + body.size())
                .u32(messageId);
        return ByteBuffer.wrap(header.append(body).toArray());
    }

    /** Its name in the standard. */
    @Override
    public String toString() {
        return name;
    }
}

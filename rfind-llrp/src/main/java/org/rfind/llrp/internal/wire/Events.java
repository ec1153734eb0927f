package org.rfind.llrp.internal.wire;

import java.util.ArrayList;
import java.util.List;

/** Reads the {@link ReaderEvent}s that a client must act on, and passes over the rest. */
public final class Events {
    private static final int UTC = 128;
    private static final int UPTIME = 129;
    private static final int ANTENNA_PROPERTIES = 221;
    private static final int NOTIFICATION = 246;
    private static final int RO_SPEC = 249;
    private static final int OVERFLOW = 251;
    private static final int EXCEPTION = 252;
    private static final int ANTENNA = 255;
    private static final int CONNECTION_ATTEMPT = 256;
    private static final int CONNECTION_CLOSE = 257;

    private static final int RO_SPEC_STARTED = 0;
    private static final int ACCEPTED = 0;
    private static final int HAS_CALLED_A_CLIENT = 1;
    private static final int HAS_ACCEPTED_A_CLIENT = 2;
    private static final int ANOTHER_ATTEMPT = 4;

    private Events() {}

    public static List<ReaderEvent> parse(Message notification) throws MalformedException {
        List<ReaderEvent> events = new ArrayList<>();
        double stampS = Double.NaN;
        for (Fields data = notification.fields().first(NOTIFICATION, "its event"); data.hasMore(); ) {
            Fields field = data.next();
            switch (field.type()) {
                case UTC, UPTIME -> stampS = (double) field.s64() / 1e6;
                case CONNECTION_ATTEMPT -> events.add(attempt(field.u16(), stampS));
                case CONNECTION_CLOSE -> events.add(new ReaderEvent.Closing());
                case OVERFLOW -> events.add(new ReaderEvent.ReportsLost());
                case EXCEPTION -> events.add(new ReaderEvent.Fault(field.text()));
                case ANTENNA -> {
                    boolean connected = field.u8() != 0;
                    events.add(new ReaderEvent.Plug(field.u16(), connected));
                }
                case RO_SPEC -> {
                    if (field.u8() != RO_SPEC_STARTED) {
                        events.add(new ReaderEvent.Ended(field.u32()));
                    }
                }
                default -> {}
            }
        }
        return events;
    }

    /** The state of each port, from the answer to {@link Request#antennas}. */
    public static List<ReaderEvent.Plug> plugs(Message configuration) throws MalformedException {
        List<ReaderEvent.Plug> plugs = new ArrayList<>();
        for (Fields antenna : configuration.fields().all(ANTENNA_PROPERTIES)) {
            boolean connected = antenna.flag();
            plugs.add(new ReaderEvent.Plug(antenna.u16(), connected));
        }
        return plugs;
    }

    private static ReaderEvent attempt(int status, double stampS) {
        boolean hasClient = status == HAS_CALLED_A_CLIENT || status == HAS_ACCEPTED_A_CLIENT;
        return status == ANOTHER_ATTEMPT
                ? new ReaderEvent.OtherClient()
                : new ReaderEvent.Greeting(status == ACCEPTED, hasClient, stampS);
    }
}

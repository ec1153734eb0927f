package org.rfind.llrp.fake;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.LLRPMessageFactory;
import org.llrp.ltk.generated.enumerations.AntennaEventType;
import org.llrp.ltk.generated.enumerations.ConnectionAttemptStatusType;
import org.llrp.ltk.generated.enumerations.NotificationEventType;
import org.llrp.ltk.generated.enumerations.ROSpecEventType;
import org.llrp.ltk.generated.messages.ADD_ROSPEC;
import org.llrp.ltk.generated.messages.CLOSE_CONNECTION;
import org.llrp.ltk.generated.messages.CUSTOM_MESSAGE;
import org.llrp.ltk.generated.messages.DELETE_ROSPEC;
import org.llrp.ltk.generated.messages.ENABLE_EVENTS_AND_REPORTS;
import org.llrp.ltk.generated.messages.ENABLE_ROSPEC;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES;
import org.llrp.ltk.generated.messages.GET_READER_CONFIG;
import org.llrp.ltk.generated.messages.KEEPALIVE;
import org.llrp.ltk.generated.messages.KEEPALIVE_ACK;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.messages.SET_READER_CONFIG;
import org.llrp.ltk.generated.messages.START_ROSPEC;
import org.llrp.ltk.generated.messages.STOP_ROSPEC;
import org.llrp.ltk.generated.parameters.AntennaEvent;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.ROSpecEvent;
import org.llrp.ltk.generated.parameters.ReaderEventNotificationData;
import org.llrp.ltk.generated.parameters.ReaderExceptionEvent;
import org.llrp.ltk.generated.parameters.ReportBufferOverflowErrorEvent;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.UTF8String_UTF_8;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.rfind.radio.HopPlan;

/**
 * An LLRP reader on a free port of the loopback address. Like a real one, it serves one client, holds one ROSpec, has its clock
 * in the year 2000, and turns a tenth of its phases by π. Any thread may call it.
 *
 * <pre>{@code
 * try (FakeReader fake = FakeReader.start(Personality.IMPINJ, Room.of(scene))) {
 *     LlrpSource source = LlrpSource.builder(fake.address()).build(site);
 * }
 * }</pre>
 */
public final class FakeReader implements AutoCloseable {
    private static final double YEAR_2000_S = 946_684_800;
    private static final double TURNED_SHARE = 0.1;

    private record Run(Thread thread, AtomicBoolean stopped) {}

    private final Personality personality;
    private final Room room;
    private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private final Random turns = new Random(1);
    private final List<byte[]> received = Collections.synchronizedList(new ArrayList<>());
    private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
    private final Set<String> refused = ConcurrentHashMap.newKeySet();
    private final Set<Integer> unplugged = ConcurrentHashMap.newKeySet();
    private final AtomicInteger callers = new AtomicInteger();
    private final AtomicInteger reportsToLose = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile Set<Integer> wantedEvents = Set.of();
    private volatile List<Double> tableHz = usHopTable(1);
    private volatile boolean hops = true;
    private volatile boolean silent;
    private volatile boolean busy;
    private volatile boolean withholdsPhase;
    private volatile boolean extended;
    private volatile boolean enabled;
    private volatile double clockS = YEAR_2000_S;
    private volatile double unixOffsetS = Double.NaN;
    private volatile @Nullable Client client;
    private volatile @Nullable ROSpec roSpec;
    private volatile @Nullable Setup setup;
    private volatile @Nullable Run run;

    private FakeReader(Personality personality, Room room) throws IOException {
        this.personality = personality;
        this.room = room;
    }

    public static FakeReader start(Personality personality, Room room) throws IOException {
        FakeReader reader = new FakeReader(personality, room);
        reader.spawn(reader::accept);
        return reader;
    }

    /** The 50 US channels in a seeded order. A new reader has that of seed 1. */
    public static List<Double> usHopTable(long seed) {
        return Arrays.stream(HopPlan.even(902.75e6, 500e3, 50).shuffled(seed).frequenciesHz())
                .boxed()
                .toList();
    }

    /** As {@code LlrpSource.builder} takes it. */
    public String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    public boolean isTransmitting() {
        return run != null;
    }

    /** How many connections have been made to it, those that it turned away included. */
    public int callers() {
        return callers.get();
    }

    public boolean hasRoSpec() {
        return roSpec != null;
    }

    public boolean hasClient() {
        return client != null;
    }

    /** What the last ROSpec asked for. */
    public Setup setup() {
        return Objects.requireNonNull(setup, "no ROSpec was added");
    }

    /** The names of all the messages that clients have sent, in order. */
    public List<String> requests() {
        return List.copyOf(requests);
    }

    /** The bytes of those messages. */
    public List<byte[]> received() {
        return List.copyOf(received);
    }

    /** The host's Unix time for a time of the room, going by the last greeting. A robot's poses are on that clock. */
    public double unixTimeS(double roomTimeS) {
        return roomTimeS + unixOffsetS;
    }

    /** Closes the client's socket with no word. Unless the reader goes on, it also forgets its ROSpec, as in a restart. */
    public synchronized void dropConnection(boolean readerGoesOn) {
        Client dropped = client;
        if (dropped != null) {
            release(dropped);
            dropped.close();
        }
        if (!readerGoesOn) {
            deleteRoSpec();
        }
    }

    /** A silent reader takes connections, but sends nothing and obeys nothing, as behind a broken network. */
    public void setSilent(boolean isSilent) {
        silent = isSilent;
    }

    /** A busy reader tells each new client that it has another. */
    public void setBusy(boolean isBusy) {
        busy = isBusy;
    }

    /** Refuses a request from now on, by its name in the standard, such as {@code ADD_ROSPEC}. */
    public void refuse(String request) {
        refused.add(request);
    }

    /** Accepts the request for the phase, but sends none. */
    public void withholdPhase() {
        withholdsPhase = true;
    }

    /** Leaves out the next reports, and says that its buffer has overflowed. */
    public void loseReports(int count) {
        reportsToLose.set(count);
        tell(data -> data.setReportBufferOverflowErrorEvent(new ReportBufferOverflowErrorEvent()));
    }

    /** An unplugged port reads nothing. */
    public void setPlugged(int port, boolean plugged) {
        if (plugged) {
            unplugged.remove(port);
        } else {
            unplugged.add(port);
        }
        AntennaEvent event = new AntennaEvent();
        event.setEventType(new AntennaEventType(
                plugged ? AntennaEventType.Antenna_Connected : AntennaEventType.Antenna_Disconnected));
        event.setAntennaID(new UnsignedShort(port));
        tellIfWanted(NotificationEventType.Antenna_Event, data -> data.setAntennaEvent(event));
    }

    /** Tells the client of a fault, and goes on. */
    public void reportFault(String text) {
        ReaderExceptionEvent event = new ReaderExceptionEvent();
        event.setMessage(new UTF8String_UTF_8(text));
        tellIfWanted(NotificationEventType.Reader_Exception_Event, data -> data.setReaderExceptionEvent(event));
    }

    /** Stops reading unasked, and keeps the connection. */
    public synchronized void endInventory() {
        stopRoom();
        ROSpecEvent event = new ROSpecEvent();
        event.setEventType(new ROSpecEventType(ROSpecEventType.End_Of_ROSpec));
        event.setROSpecID(new UnsignedInteger(setup().roSpecId()));
        event.setPreemptingROSpecID(new UnsignedInteger(0));
        tellIfWanted(NotificationEventType.ROSpec_Event, data -> data.setROSpecEvent(event));
    }

    /** As a change of region does, this restarts the reader. */
    public synchronized void setChannels(List<Double> frequenciesHz, boolean hopping) {
        dropConnection(false);
        tableHz = List.copyOf(frequenciesHz);
        hops = hopping;
    }

    /** Sets its clock forward or back, as a time server does. */
    public synchronized void stepClock(double seconds) {
        clockS += seconds;
    }

    /** Sends any bytes, between two messages. */
    public void sendBytes(byte[] bytes) {
        withClient(to -> to.send(bytes));
    }

    /** Throws if one of its threads has failed, as when LTKJava could not decode a client's message. */
    @Override
    public void close() {
        try {
            server.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        dropConnection(false);
        if (failure.get() != null) {
            throw new IllegalStateException("the fake reader failed", failure.get());
        }
    }

    private void accept() {
        try {
            while (true) {
                greet(new Client(server.accept()));
            }
        } catch (IOException e) {
            if (!server.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private synchronized void greet(Client caller) {
        callers.incrementAndGet();
        if (client != null || busy) {
            if (!silent) {
                caller.send(event(Messages.attempt(
                        ConnectionAttemptStatusType.Failed_A_Client_Initiated_Connection_Already_Exists)));
            }
            caller.close();
            tell(Messages.attempt(ConnectionAttemptStatusType.Another_Connection_Attempted));
            return;
        }
        LLRPMessage greeting = event(Messages.attempt(ConnectionAttemptStatusType.Success));
        if (!silent) {
            caller.send(greeting);
        }
        unixOffsetS = (double) System.currentTimeMillis() / 1e3 - room.timeS();
        extended = false;
        client = caller;
        spawn(() -> serve(caller));
    }

    private void serve(Client caller) {
        try {
            while (true) {
                byte[] bytes = caller.receive();
                LLRPMessage request = LLRPMessageFactory.createLLRPMessage(bytes);
                received.add(bytes);
                requests.add(request.getName());
                obey(caller, request);
            }
        } catch (IOException e) {
            release(caller);
        } catch (InvalidLLRPMessageException e) {
            throw new IllegalStateException(e);
        } finally {
            caller.close();
        }
    }

    private synchronized void release(Client caller) {
        if (caller.equals(client)) {
            client = null;
        }
    }

    private synchronized void obey(Client caller, LLRPMessage request) {
        if (silent
                || !caller.equals(client)
                || request instanceof KEEPALIVE_ACK
                || request instanceof ENABLE_EVENTS_AND_REPORTS) {
            return;
        }
        LLRPMessage answer = answer(caller, request);
        answer.setMessageID(request.getMessageID());
        caller.send(answer);
    }

    private LLRPMessage answer(Client caller, LLRPMessage request) {
        boolean refuses = refused.contains(request.getName());
        if (request instanceof CUSTOM_MESSAGE custom) {
            extended = !refuses
                    && personality == Personality.IMPINJ
                    && custom.getMessageSubtype().intValue() == 21;
            return extended ? Messages.extensionsEnabled() : Messages.error();
        } else if (!refuses && request instanceof GET_READER_CAPABILITIES) {
            return Messages.capabilities(personality, tableHz, hops);
        } else if (!refuses && request instanceof GET_READER_CONFIG) {
            return Messages.antennas(unplugged);
        }
        return Messages.answer(request, !refuses && carryOut(caller, request));
    }

    private boolean carryOut(Client caller, LLRPMessage request) {
        if (request instanceof SET_READER_CONFIG config) {
            configure(caller, config);
        } else if (request instanceof ADD_ROSPEC add && roSpec == null) {
            Setup.of(add.getROSpec(), personality, tableHz, hops, extended).ifPresent(asked -> {
                setup = asked;
                roSpec = add.getROSpec();
            });
            return roSpec != null;
        } else if (request instanceof ENABLE_ROSPEC enable && holds(enable.getROSpecID())) {
            enabled = true;
        } else if (request instanceof START_ROSPEC start && holds(start.getROSpecID()) && enabled && run == null) {
            startRoom();
        } else if (request instanceof STOP_ROSPEC stop && holds(stop.getROSpecID())) {
            stopRoom();
        } else if (request instanceof DELETE_ROSPEC) {
            deleteRoSpec();
        } else if (request instanceof CLOSE_CONNECTION) {
            release(caller);
        } else {
            return false;
        }
        return true;
    }

    private boolean holds(UnsignedInteger id) {
        return roSpec != null && id.intValue() == setup().roSpecId();
    }

    private void configure(Client caller, SET_READER_CONFIG config) {
        wantedEvents = config.getReaderEventNotificationSpec().getEventNotificationStateList().stream()
                .filter(state -> state.getNotificationState().toBoolean())
                .map(state -> state.getEventType().intValue())
                .collect(Collectors.toSet());
        long periodNanos = TimeUnit.MILLISECONDS.toNanos(
                config.getKeepaliveSpec().getPeriodicTriggerValue().intValue());
        spawn(() -> {
            for (LockSupport.parkNanos(periodNanos); caller.isOpen(); LockSupport.parkNanos(periodNanos)) {
                if (!silent) {
                    caller.send(new KEEPALIVE());
                }
            }
        });
    }

    private void startRoom() {
        Setup asked = setup();
        ROSpec spec = roSpec;
        List<Double> table = tableHz;
        AtomicBoolean stopped = new AtomicBoolean();
        CompletableFuture<Void> started = new CompletableFuture<>();
        Thread thread = spawn(() -> {
            try {
                room.run(
                        asked,
                        () -> started.complete(null),
                        stopped::get,
                        replies -> report(asked, spec, table, replies));
            } finally {
                started.complete(null);
            }
        });
        run = new Run(thread, stopped);
        started.join();
    }

    private void stopRoom() {
        Run last = run;
        if (last != null) {
            last.stopped().set(true);
            try {
                last.thread().join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            run = null;
        }
    }

    private void deleteRoSpec() {
        stopRoom();
        roSpec = null;
        enabled = false;
    }

    private void report(Setup asked, ROSpec spec, List<Double> table, List<Room.Reply> replies) {
        RO_ACCESS_REPORT report = new RO_ACCESS_REPORT();
        for (Room.Reply reply : replies) {
            if (asked.ports().contains(reply.port()) && !unplugged.contains(reply.port())) {
                int channelIndex = 1 + table.indexOf(reply.frequencyHz());
                TagReportData data = Messages.read(personality, spec, reply, channelIndex, stampUs(reply.timeS()));
                if (asked.phase() && !withholdsPhase && !Double.isNaN(reply.phaseRad())) {
                    double turnRad = turns.nextDouble() < TURNED_SHARE ? Math.PI : 0;
                    Messages.addPhase(personality, data, reply.phaseRad() + turnRad, reply.rssiDbm());
                }
                report.addToTagReportDataList(data);
            }
        }
        if (!report.getTagReportDataList().isEmpty() && reportsToLose.getAndUpdate(n -> Math.max(0, n - 1)) == 0) {
            withClient(to -> to.send(report));
        }
    }

    private void tellIfWanted(int type, Consumer<ReaderEventNotificationData> content) {
        if (wantedEvents.contains(type)) {
            tell(content);
        }
    }

    private void tell(Consumer<ReaderEventNotificationData> content) {
        withClient(to -> to.send(event(content)));
    }

    private void withClient(Consumer<Client> action) {
        Client to = client;
        if (to != null && !silent) {
            action.accept(to);
        }
    }

    private LLRPMessage event(Consumer<ReaderEventNotificationData> content) {
        return Messages.event(personality, stampUs(room.timeS()), content);
    }

    private long stampUs(double roomTimeS) {
        return Math.round(1e6 * (clockS + roomTimeS));
    }

    private Thread spawn(Runnable work) {
        Thread thread = new Thread(work, "fake-llrp-reader");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, thrown) -> failure.compareAndSet(null, thrown));
        thread.start();
        return thread;
    }
}

package org.rfind.llrp.internal.session;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfind.llrp.internal.wire.Capabilities;
import org.rfind.llrp.internal.wire.Events;
import org.rfind.llrp.internal.wire.Message;
import org.rfind.llrp.internal.wire.ReaderEvent;
import org.rfind.llrp.internal.wire.Request;
import org.rfind.llrp.internal.wire.RoSpec;
import org.rfind.llrp.internal.wire.TagReport;
import org.rfind.llrp.internal.wire.Vendor;
import org.rfind.radio.RadioException;

/**
 * The dialogue on one connection. An {@link IOException} means that the connection is of no more use, or that the job was
 * stopped during a wait. A {@link RadioException} means that another connection would fare no better.
 */
final class Session implements AutoCloseable {
    private static final double DOUBTFUL_KEEPALIVES = 1.5;
    private static final double FATAL_KEEPALIVES = 3;

    private enum Stage {
        NEW,
        GREETED,
        /** The reader may hold our ROSpec. */
        ADDED,
        STARTING,
        RUNNING,
        LEAVING
    }

    private final Connection connection = new Connection();
    private final Settings settings;
    private final Task task;
    private final Faults faults;
    private final int roSpecId;
    private Stage stage = Stage.NEW;
    private int lastMessageId;

    /** The ROSpec's id tells this session's reads from those that the reader has kept from an earlier one. */
    Session(Settings settings, Task task, Faults faults, int roSpecId) throws IOException {
        this.settings = settings;
        this.task = task;
        this.faults = faults;
        this.roSpecId = roSpecId;
    }

    void connect(Deadline deadline) throws IOException {
        connection.connect(settings.address(), deadline);
        while (stage == Stage.NEW) {
            receive();
            if (stage == Stage.NEW) {
                deadline.check("greeting");
            }
        }
    }

    void start(BooleanSupplier stopped) throws IOException {
        RoSpec spec = task.plan(Capabilities.parse(require(Request.capabilities(), stopped)));
        if (spec.vendor() == Vendor.IMPINJ) {
            require(Request.enableImpinjExtensions(), stopped);
        }
        // A leftover ROSpec can block ours, and many readers hold only one.
        require(Request.deleteAll(), stopped);
        require(Request.configure(settings.keepalive()), stopped);
        Events.plugs(require(Request.antennas(), stopped)).forEach(faults::note);
        stage = Stage.ADDED;
        require(Request.add(spec, roSpecId), stopped);
        require(Request.enable(roSpecId), stopped);
        send(Request.releaseReports());
        stage = Stage.STARTING;
        require(Request.start(roSpecId), stopped);
        noteRunning();
    }

    /** Hands reads on until the task is done or stopped. Only a whole message is a sign of life. */
    void listen(BooleanSupplier stopped) throws IOException {
        long heardNanos = System.nanoTime();
        while (!stopped.getAsBoolean() && !task.isDone()) {
            Message message = receive();
            if (message != null) {
                heardNanos = System.nanoTime();
            }
            double missed = (double) (System.nanoTime() - heardNanos)
                    / (double) settings.keepalive().toNanos();
            if (message == null && missed > FATAL_KEEPALIVES) {
                throw new SocketTimeoutException("it missed three keepalives");
            }
            boolean inDoubt = message == null && missed > DOUBTFUL_KEEPALIVES;
            task.setInDoubt(inDoubt);
            if (!inDoubt && (message == null || message.type() != Message.REPORT)) {
                task.idle();
            }
        }
    }

    /** Stops and deletes the ROSpec, and returns whether the reader has confirmed that. */
    boolean removeRoSpec(Deadline deadline) throws IOException {
        boolean started = stage == Stage.STARTING || stage == Stage.RUNNING;
        stage = Stage.LEAVING;
        if (started) {
            // Its answer is not awaited, so that both requests are out even if a backlog of reports takes all the time.
            send(Request.stop(roSpecId));
        }
        return ask(Request.deleteAll(), deadline).refusal().isEmpty();
    }

    /** Tells the reader that it is free for another client. */
    void sayGoodbye(Deadline deadline) throws IOException {
        stage = Stage.LEAVING;
        ask(Request.close(), deadline);
    }

    boolean wasAccepted() {
        return stage != Stage.NEW;
    }

    boolean mayHaveRoSpec() {
        return stage == Stage.ADDED || stage == Stage.STARTING || stage == Stage.RUNNING;
    }

    boolean isRunning() {
        return stage == Stage.RUNNING;
    }

    @Override
    public void close() {
        connection.close();
    }

    private Message require(Request request, BooleanSupplier stopped) throws IOException {
        Deadline deadline = new Deadline(settings.timeout(), stopped);
        deadline.check("turn for " + request);
        Message answer = ask(request, deadline);
        Optional<String> refusal = answer.refusal();
        if (refusal.isPresent()) {
            throw settings.failure(
                    "refused " + request + " (" + refusal.get()
                            + "); check that its region is set and that it allows these ports, this power and this mode, or restart it");
        }
        return answer;
    }

    private Message ask(Request request, Deadline deadline) throws IOException {
        int id = send(request);
        String awaited = "answer to " + request;
        while (true) {
            Message message = receive();
            if (message != null && answers(message, id)) {
                return message;
            }
            deadline.check(awaited);
        }
    }

    /** What the reader sends unasked has ids of its own, which may equal ours. An error may have none. */
    private static boolean answers(Message message, int id) {
        return switch (message.type()) {
            case Message.REPORT, Message.KEEPALIVE, Message.EVENT -> false;
            case Message.ERROR -> message.id() == id || message.id() == 0;
            default -> message.id() == id;
        };
    }

    private int send(Request request) throws IOException {
        connection.send(request, ++lastMessageId);
        return lastMessageId;
    }

    /** Takes the next message, if there is one, and acts on it if it came unasked. */
    private @Nullable Message receive() throws IOException {
        Message message = connection.poll();
        if (message == null || stage == Stage.LEAVING) {
            return message;
        }
        if (message.type() == Message.KEEPALIVE) {
            connection.send(Request.acknowledgeKeepalive(), message.id());
        } else if (message.type() == Message.EVENT) {
            for (ReaderEvent event : Events.parse(message)) {
                handle(event);
            }
        } else if (message.type() == Message.REPORT && (stage == Stage.STARTING || stage == Stage.RUNNING)) {
            handle(TagReport.parse(message));
        }
        return message;
    }

    private void handle(List<TagReport> reads) {
        boolean any = false;
        for (TagReport read : reads) {
            if (read.roSpecId() == roSpecId || read.roSpecId() == 0) {
                noteRunning();
                task.read(read);
                any = true;
            }
        }
        if (!any && isRunning()) {
            task.idle();
        }
    }

    private void handle(ReaderEvent event) throws IOException {
        if (event instanceof ReaderEvent.Greeting greeting && stage == Stage.NEW) {
            if (!greeting.accepted()) {
                throw new TurnedAwayException(greeting.hasClient());
            }
            task.greeted(greeting.stampS());
            stage = Stage.GREETED;
        } else if (event instanceof ReaderEvent.Closing) {
            throw new EOFException("it announced that it closes the connection");
        } else if (event instanceof ReaderEvent.Ended ended && ended.roSpecId() == roSpecId && isRunning()) {
            throw new IOException("it ended the inventory unasked");
        } else {
            faults.note(event);
        }
    }

    /** The first read may overtake the answer to the start. */
    private void noteRunning() {
        if (stage == Stage.STARTING) {
            stage = Stage.RUNNING;
            task.started();
        }
    }
}

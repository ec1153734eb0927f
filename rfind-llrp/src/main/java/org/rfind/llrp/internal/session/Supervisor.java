package org.rfind.llrp.internal.session;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.llrp.LlrpCounter;
import org.rfind.llrp.internal.wire.MalformedException;
import org.rfind.radio.RadioException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a reader at one task through lost connections, and leaves it stopped however the task ends. It runs once. */
final class Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);

    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);
    private static final Duration FINITE_JOB_GIVES_UP = Duration.ofSeconds(30);
    private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(1);

    /** Away from the low ids that other programs favour. */
    private static final int FIRST_RO_SPEC_ID = 5000;

    private static final int RO_SPEC_IDS = 10_000;
    private static final AtomicInteger SESSIONS = new AtomicInteger();

    private final Settings settings;
    private final Task task;
    private final BooleanSupplier stopped;
    private final Faults faults;
    private final Optional<Duration> giveUp;
    private @Nullable Session session;
    private boolean hasRun;
    private boolean mayHaveRoSpec;
    private boolean inOutage;
    private long outageStartNanos;
    private Duration pause = FIRST_PAUSE;

    /** An interrupt stops it too, and stays set. */
    Supervisor(Settings settings, Task task, BooleanSupplier closed) {
        this.settings = settings;
        this.task = task;
        stopped = () -> task.isStopped()
                || closed.getAsBoolean()
                || Thread.currentThread().isInterrupted();
        faults = new Faults(settings, task);
        giveUp = settings.giveUp().or(() -> task.isFinite() ? Optional.of(FINITE_JOB_GIVES_UP) : Optional.empty());
    }

    /**
     * Returns when the task is done or stopped.
     *
     * @throws RadioException if the first connection fails, the reader refuses, or it stays away for too long
     */
    void run() {
        try {
            while (!stopped.getAsBoolean() && !task.isDone()) {
                try {
                    serve(openSession());
                } catch (IOException e) {
                    if (!stopped.getAsBoolean()) {
                        recover(e);
                    }
                }
            }
        } finally {
            leave();
        }
    }

    private Session openSession() throws IOException {
        session = new Session(
                settings, task, faults, FIRST_RO_SPEC_ID + Math.floorMod(SESSIONS.getAndIncrement(), RO_SPEC_IDS));
        return session;
    }

    private void serve(Session current) throws IOException {
        try {
            current.connect(new Deadline(settings.timeout(), stopped));
            current.start(stopped);
            if (hasRun) {
                task.count(LlrpCounter.RECONNECTIONS);
                LOG.info("Connected again to {}", settings.reader());
            }
            current.listen(stopped);
        } finally {
            mayHaveRoSpec |= current.mayHaveRoSpec();
            if (current.isRunning()) {
                hasRun = true;
                task.ended();
            }
        }
    }

    private void recover(IOException cause) {
        boolean wasRunning = session != null && session.isRunning();
        closeSession();
        if (cause instanceof MalformedException) {
            task.count(LlrpCounter.BAD_MESSAGES);
        }
        if (!hasRun) {
            throw failure("", cause);
        }
        if (wasRunning) {
            task.count(LlrpCounter.LOST_CONNECTIONS);
        }
        // A reader that takes each connection only to drop it is as good as away.
        if (!inOutage || (wasRunning && task.madeProgress())) {
            inOutage = true;
            outageStartNanos = System.nanoTime();
            pause = FIRST_PAUSE;
            settings.warn("is lost (" + cause.getMessage() + "); connecting again");
        } else if (giveUp.isPresent()
                && System.nanoTime() - outageStartNanos > giveUp.get().toNanos()) {
            throw failure(
                    " was lost, has not come back within " + Text.number(Physics.seconds(giveUp.get())) + " s, and",
                    cause);
        }
        LOG.debug("Trying {} again in {} ms: {}", settings.reader(), pause.toMillis(), cause.getMessage());
        for (Deadline end = new Deadline(pause, stopped); !end.hasPassed(); ) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Connection.POLL_MILLIS));
        }
        pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }

    private RadioException failure(String history, IOException cause) {
        String text = cause instanceof TurnedAwayException
                ? cause.getMessage()
                : "cannot be used (" + cause.getMessage()
                        + "); check its address, its power and its cable, and that LLRP is turned on, without TLS";
        return new RadioException(settings.reader() + history + " " + text, cause);
    }

    /** A reader can go on transmitting without its client, so a lost connection is made once more, only to stop it. */
    private void leave() {
        boolean interrupted = Thread.interrupted();
        Deadline deadline = new Deadline(TIME_TO_LEAVE, () -> false);
        if (session != null && session.wasAccepted()) {
            tryToLeave(deadline);
        }
        closeSession();
        if (mayHaveRoSpec && !deadline.hasPassed()) {
            tryToLeave(deadline);
            closeSession();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (mayHaveRoSpec) {
            task.count(LlrpCounter.UNCONFIRMED_STOPS);
            settings.warn(
                    "has not confirmed that it stopped, and may still be transmitting; connect again, or turn it off");
        }
    }

    private void tryToLeave(Deadline deadline) {
        try {
            Session last = session == null ? openSession() : session;
            if (!last.wasAccepted()) {
                last.connect(deadline);
            }
            mayHaveRoSpec = mayHaveRoSpec && !last.removeRoSpec(deadline);
            last.sayGoodbye(deadline);
        } catch (IOException e) {
            LOG.debug("Leaving {}: {}", settings.reader(), e.getMessage());
        }
    }

    private void closeSession() {
        if (session != null) {
            session.close();
            session = null;
        }
    }
}

package org.rfind.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Calibration;
import org.rfind.Site;
import org.rfind.cli.options.OutputOption;
import org.rfind.internal.Text;
import org.rfind.io.EventWriter;
import org.rfind.live.Access;
import org.rfind.live.LiveView;
import org.rfind.live.Watched;
import org.rfind.report.RigNotes;
import org.rfind.source.SourceHealth;
import org.rfind.source.TagReader;
import picocli.CommandLine;

/** A reader that runs until its time is up or Ctrl-C, with what it prints and its live view, if it has one. */
final class ReaderRun implements AutoCloseable {
    /** A pipe may be left unread for any time, as by a pager. */
    static final Duration PATIENCE = ChronoUnit.FOREVER.getDuration();

    private final TagReader reader;
    private final PrintWriter out;
    private final PrintWriter err;
    private @Nullable LiveView view;
    private @Nullable SignalGuard guard;
    private volatile @Nullable RuntimeException outputFailure;

    ReaderRun(TagReader reader, CommandLine command) {
        this.reader = reader;
        out = command.getOut();
        err = command.getErr();
    }

    /** Takes the port now, so that one in use is refused before anything is printed or transmitted. */
    void serve(Access access, String title, Site site, @Nullable Calibration calibration) throws IOException {
        LiveView served = LiveView.serve(
                access, new Watched(title, site, calibration, reader.monitor(), reader::health, reader::rigState));
        view = served;
        reader.addListener(served::add);
        reader.addEventListener(served::add);
        if (!access.address().getAddress().isLoopbackAddress()) {
            err.println("warning: the live view has no password, and shows the tags to anyone who can reach its port");
        }
    }

    /** A listener that writes to standard output, and stops the reader once nobody reads that. */
    <T> Consumer<T> printing(OutputOption.Sink<T> writer) {
        Consumer<T> write = OutputOption.unchecked(writer);
        return value -> {
            try {
                if (outputFailure == null) {
                    write.accept(value);
                    out.flush();
                }
            } catch (RuntimeException e) {
                outputFailure = e;
                reader.stop();
            }
        };
    }

    void printEvents() {
        reader.addEventListener(printing(EventWriter.jsonLines(out)::write));
    }

    /**
     * Runs for this much air time, or for good, and returns the exit status.
     *
     * @param started is called once the reader has agreed to start
     */
    int await(@Nullable Duration airTime, Runnable started) {
        RigNotes rig = new RigNotes(err);
        rig.begin(reader.rigState());
        reader.addRigListener(
                state -> rig.warn("by " + Text.fixed(reader.health().airTimeS(), 1) + " s", state));
        guard = SignalGuard.of(reader);
        int status;
        try {
            start(airTime);
            started.run();
            if (view != null) {
                err.println("The live view is at " + view.url());
            }
            reader.await();
        } finally {
            rig.summarize(reader.rigState());
            status = report(reader.health(), err);
        }
        RuntimeException failure = outputFailure;
        if (failure != null) {
            throw failure;
        }
        return status;
    }

    /** Prints a job's counts, and returns the exit status, which is 1 if anything was dropped. */
    static int report(SourceHealth health, PrintWriter err) {
        long reads = health.count(SourceHealth.Counter.DROPPED_READS);
        long events = health.count(SourceHealth.Counter.DROPPED_EVENTS);
        err.println(health);
        if (reads > 0) {
            err.println("rfind: " + reads
                    + " replies were dropped, since this computer, or what reads its output, fell behind the radio");
        }
        if (events > 0) {
            err.println("rfind: " + events + " fixes or events were dropped, since the output was read too slowly");
        }
        return reads + events > 0 ? 1 : 0;
    }

    @Override
    public void close() {
        if (view != null) {
            view.close();
        }
        if (guard != null) {
            guard.close();
        }
    }

    private void start(@Nullable Duration airTime) {
        try {
            if (airTime == null) {
                reader.start();
            } else {
                reader.start(airTime);
            }
        } catch (IllegalStateException e) {
            throw new BadInputException(
                    "a live radio needs --calibration; make one with 'rfind sweep' and 'rfind calibrate'", e);
        }
    }
}

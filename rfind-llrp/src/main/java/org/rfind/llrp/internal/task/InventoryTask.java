package org.rfind.llrp.internal.task;

import org.rfind.llrp.LlrpCounter;
import org.rfind.llrp.internal.session.Settings;
import org.rfind.llrp.internal.session.Task;
import org.rfind.llrp.internal.wire.Capabilities;
import org.rfind.llrp.internal.wire.RoSpec;
import org.rfind.llrp.internal.wire.TagReport;
import org.rfind.source.Inventory;

/** Keeps the tags answering on a listener's link, and tells the listener what the reader does. */
public final class InventoryTask implements Task {
    private static final long USEFUL_NANOS = 1_000_000_000;

    private final Settings settings;
    private final Inventory.Observer observer;
    private boolean running;
    private boolean hasRead;
    private long startedNanos;

    public InventoryTask(Settings settings, Inventory.Observer observer) {
        this.settings = settings;
        this.observer = observer;
    }

    @Override
    public boolean isStopped() {
        return observer.isStopped();
    }

    @Override
    public boolean isFinite() {
        return false;
    }

    @Override
    public boolean isDone() {
        return false;
    }

    @Override
    public RoSpec plan(Capabilities reader) {
        Planner planner = new Planner(settings, reader);
        return planner.roSpec(planner.modeOf(observer.cyclesPerBit(), observer.blfHz()), false);
    }

    @Override
    public void started() {
        startedNanos = System.nanoTime();
        hasRead = false;
        setRunning(true);
    }

    @Override
    public void setInDoubt(boolean inDoubt) {
        setRunning(!inDoubt);
    }

    @Override
    public void ended() {
        setRunning(false);
    }

    @Override
    public boolean madeProgress() {
        return hasRead || System.nanoTime() - startedNanos > USEFUL_NANOS;
    }

    @Override
    public void read(TagReport report) {
        hasRead = true;
        observer.read(report.epc());
    }

    @Override
    public void count(LlrpCounter counter) {
        observer.count(counter);
    }

    private void setRunning(boolean now) {
        if (running != now) {
            running = now;
            observer.setRunning(now);
        }
    }
}

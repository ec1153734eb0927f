package org.rfind.live;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.TagMonitor;
import org.rfind.Zone;
import org.rfind.source.HealthCounters;

/** A view on loopback that the test feeds in a reader's place. Its deadlines pass only when the test says so. */
final class ServedRoom implements AutoCloseable {
    static final String ALLOWED_HOST = "rig.test";

    final TagMonitor monitor;
    final HealthCounters counters;
    final Locator locator;
    private final Watched watched;
    private final AtomicLong clockNanos = new AtomicLong();
    private volatile RigState rig;
    private LiveView view;

    ServedRoom(String title, Site site, Calibration calibration, List<Zone> zones) throws IOException {
        monitor = TagMonitor.builder().zones(zones).build();
        // From here on a tag goes only by missing passes, which the test counts out.
        monitor.endPass();
        counters = new HealthCounters(site.antennaIds());
        Locator.Builder builder = Locator.builder(site);
        locator = (calibration == null ? builder : builder.calibration(calibration)).build();
        rig = locator.rigState();
        watched = new Watched(title, site, calibration, monitor, counters::snapshot, () -> rig);
        serve(0);
    }

    LiveView view() {
        return view;
    }

    int port() {
        return view.url().getPort();
    }

    void add(Fix fix) {
        view.add(fix);
        monitor.update(fix).forEach(view::add);
    }

    void publishRig() {
        rig = locator.rigState();
    }

    /** Lets every tag go. */
    void empty() {
        monitor.advanceTo(monitor.timeS() + 60);
        while (!monitor.tags().isEmpty()) {
            monitor.endPass().forEach(view::add);
            monitor.advanceTo(monitor.timeS() + 60).forEach(view::add);
        }
    }

    void outlastPatience() {
        clockNanos.addAndGet(ClientThreads.PATIENCE.toNanos() + 1);
    }

    void serve(int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        view = new LiveView(new Access(address, List.of(ALLOWED_HOST)), watched, clockNanos::get);
    }

    @Override
    public void close() {
        view.close();
    }
}

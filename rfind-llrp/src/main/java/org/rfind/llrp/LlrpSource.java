package org.rfind.llrp;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.Site;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.llrp.internal.session.Address;
import org.rfind.llrp.internal.session.Settings;
import org.rfind.llrp.internal.session.TaskRunner;
import org.rfind.llrp.internal.task.PhaseReader;
import org.rfind.source.HealthCounters;
import org.rfind.source.Inventory;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A commercial reader that speaks LLRP 1.0.1. An Impinj or a Zebra is a source of reads with a phase, and {@link
 * Builder#buildInventory} makes any reader the {@link Inventory} of a radio that listens along.
 *
 * <pre>{@code
 * try (TagReader reader = TagReader.builder(LlrpSource.builder("reader.local").build(site), site).build()) {
 *     List<Sweep> sweeps = reader.sweep(Duration.ofSeconds(10));
 * }
 * }</pre>
 *
 * <p>Each job makes its own connection, <b>deletes every ROSpec on the reader</b>, another program's too, and runs one of its
 * own, which it stops and deletes at the end. A connection that is lost after that start is made again. Reads carry the phase
 * as it was reported, and their times are the host's Unix time.
 */
public final class LlrpSource implements ReadSource {
    private static final Logger LOG = LoggerFactory.getLogger(LlrpSource.class);
    private static final int HIGHEST_PORT = 65_535;

    private final List<String> antennas;
    private final HealthCounters counters;
    private final PhaseReader phases;
    private final TaskRunner runner;

    private LlrpSource(Settings settings, Site site, OptionalDouble windowS) {
        antennas = settings.ports().stream().map(String::valueOf).toList();
        counters = new HealthCounters(antennas, LlrpCounter.values());
        phases = new PhaseReader(settings, site, windowS, counters);
        runner = new TaskRunner(settings);
    }

    /**
     * Starts the settings of the reader at {@code HOST} or {@code HOST:PORT}. The default port is 5084.
     *
     * @throws BadInputException if the address has another form
     */
    public static Builder builder(String address) {
        return new Builder(Address.parse(address));
    }

    @Override
    public List<String> antennas() {
        return antennas;
    }

    @Override
    public HealthCounters counters() {
        return counters;
    }

    @Override
    public boolean marksPasses() {
        return true;
    }

    /** No call to the reader blocks, so this needs no watchdog. */
    @Override
    public void run(ReadJob job, ReadSink sink) {
        runner.run(() -> phases.task(job, sink));
    }

    /** Nothing is left to do, since {@link #run} stops the reader however it ends. */
    @Override
    public void endJob() {}

    /** Ends the present job, if any, and waits up to 2 s for it to stop the reader. */
    @Override
    public void close() {
        runner.close();
    }

    /** Collects a reader's settings. It serves one thread. What only the reader can judge is checked when a job connects. */
    public static final class Builder {
        private final Address address;
        private List<Integer> ports = List.of();
        private double powerDbm = 30;
        private OptionalInt modeId = OptionalInt.empty();
        private int channelIndex = 1;
        private OptionalDouble windowS = OptionalDouble.empty();
        private Duration keepalive = Duration.ofSeconds(1);
        private Duration timeout = Duration.ofSeconds(5);
        private Optional<Duration> giveUp = Optional.empty();
        private Consumer<String> warnings = LOG::warn;

        private Builder(Address address) {
            this.address = address;
        }

        /** The antenna ports to use, from 1. The default is all of the site's, or port 1 for an inventory. */
        public Builder ports(Collection<Integer> numbers) {
            Checks.between("the number of ports", numbers.size(), 1, Limits.MAX_ANTENNAS);
            numbers.forEach(port -> Checks.between("an antenna port", port, 1, HIGHEST_PORT));
            ports = numbers.stream().distinct().toList();
            return this;
        }

        /** The power at each port, before cable and antenna. The reader's highest level up to this is used. The default is 30. */
        public Builder powerDbm(double dbm) {
            powerDbm = Checks.between("the reader's power in dBm", dbm, -30, 40);
            return this;
        }

        /** One of the reader's fixed modes, by its id. The default is the listener's link, or else Miller-4 near 256 kHz. */
        public Builder mode(int id) {
            modeId = OptionalInt.of(Checks.between("the reader's mode", id, 0, 65_535));
            return this;
        }

        /** For a reader that does not hop, as in Europe: which of its channels to use. The default is the first, which is 1. */
        public Builder channel(int index) {
            channelIndex = Checks.between("the reader's channel", index, 1, 65_535);
            return this;
        }

        /** The air time whose reads make one sweep. The default is 0.2 s for each channel of the hop table, and at least 1 s. */
        public Builder window(Duration airTime) {
            windowS = OptionalDouble.of(Physics.seconds(checked("the window", airTime)));
            return this;
        }

        /** How often the reader must show that it is there. After three times this, it is lost. The default is 1 s. */
        public Builder keepalive(Duration period) {
            keepalive = checked("the keepalive", period);
            return this;
        }

        /** How long a connection, or the answer to a request, may take. The default is 5 s. */
        public Builder timeout(Duration limit) {
            timeout = checked("the timeout", limit);
            return this;
        }

        /**
         * How long a lost reader may stay away before the job fails. By default a job of finite length waits 30 s, and an endless
         * job or an inventory never gives up.
         */
        public Builder giveUpAfter(Duration outage) {
            giveUp = Optional.of(checked("the time to give up after", outage));
            return this;
        }

        /** Takes the warnings, on the job's thread, in place of the log. It must not block. */
        public Builder warnings(Consumer<String> sink) {
            warnings = sink;
            return this;
        }

        /**
         * Builds a source of reads with a phase. Nothing is sent yet.
         *
         * @throws BadInputException unless the site's ids of the antennas in use are their ports' numbers
         */
        public LlrpSource build(Site site) {
            ports.forEach(port -> site.indexOf(port.toString()));
            List<Integer> used = ports.isEmpty()
                    ? site.antennaIds().stream().map(Builder::portOf).toList()
                    : ports;
            return new LlrpSource(settings(used), site, windowS);
        }

        /** Builds a reader that only keeps the tags answering, and need report no phase. Nothing is sent yet. */
        public Inventory buildInventory() {
            return new LlrpInventory(settings(ports.isEmpty() ? List.of(1) : ports));
        }

        private Settings settings(List<Integer> used) {
            return new Settings(address, used, powerDbm, modeId, channelIndex, keepalive, timeout, giveUp, warnings);
        }

        private static int portOf(String id) {
            Checks.require(
                    id.matches("[1-9]\\d{0,4}") && Integer.parseInt(id) <= HIGHEST_PORT,
                    "the site's antenna " + Text.quote(id)
                            + " is no port of an LLRP reader; give each antenna its port's number as its id, such as \"1\"");
            return Integer.parseInt(id);
        }

        private static Duration checked(String name, Duration duration) {
            Checks.between(name + " in seconds", Physics.seconds(duration), 0.01, 86_400);
            return duration;
        }
    }
}

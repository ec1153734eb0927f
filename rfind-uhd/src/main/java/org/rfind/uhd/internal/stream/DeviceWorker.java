package org.rfind.uhd.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rfind.uhd.internal.capi.DaemonThreads;
import org.rfind.uhd.internal.capi.RxStreamer;
import org.rfind.uhd.internal.capi.Streamer;
import org.rfind.uhd.internal.capi.TxStreamer;
import org.rfind.uhd.internal.capi.UsrpDevice;
import org.rfind.uhd.internal.n210.FirmwarePing;
import org.rfind.uhd.internal.rig.DeviceRoles;
import org.rfind.uhd.internal.rig.RigLayout;
import org.rfind.uhd.internal.rig.RxSettings;
import org.rfind.uhd.internal.rig.StreamDelays;

/**
 * One N210 from one start to the next stop. Every call to UHD happens on its threads, so that a device which stops
 * answering, and blocks a call for 10 s, never holds up the caller or the stopping of the other devices.
 */
public final class DeviceWorker {
    final Tuner tuner;
    final @Nullable Receiver receiver;
    final @Nullable Transmitter transmitter;

    private final String address;
    private final RunState run;
    private final UsrpDevice device;
    private final long streamRateHz;
    private volatile boolean ready;

    DeviceWorker(
            RunState run,
            RigLayout rig,
            DeviceRoles roles,
            UsrpDevice device,
            RetuneSchedule schedule,
            @Nullable TxWaveform waveform) {
        this.run = run;
        this.device = device;
        int decimation = rig.decimation(roles);
        address = roles.device().address();
        streamRateHz = rig.sampleRateHz() * decimation;
        tuner = new Tuner(run, schedule, rig.synthesizers(roles), rig.reliesOnResync(roles));
        StreamDelays delays = new StreamDelays(rig);
        RxSettings rx = roles.rx();
        receiver = rx == null ? null : new Receiver(run, address, decimation, delays.receiveLag(roles, rx));
        transmitter = waveform == null ? null : new Transmitter(run, waveform, decimation, delays.transmitLead(roles));
    }

    public String address() {
        return address;
    }

    /** The end of the newest packet from the device, on the sample clock; empty for a device that only transmits. */
    public OptionalLong receivedUntilSample() {
        return receiver == null ? OptionalLong.empty() : OptionalLong.of(receiver.receivedUntilSample());
    }

    /** The sample by which the next retune or read of the locks must have gone to the device. */
    public long commandOwedSample() {
        return tuner.owedSample();
    }

    /** When the device needs the first sample that is queued but has not gone to it; with none, in the far future. */
    public long transmitOwedSample() {
        return transmitter == null ? Long.MAX_VALUE : transmitter.owedSample() - transmitter.leadSamples;
    }

    /** When the locks will next be read, unless a retune comes first. */
    public long lockDueSample() {
        return tuner.lockDueSample();
    }

    /** Whether its streams are open and its samples have begun to come. */
    boolean isReady() {
        return ready && (receiver == null || receiver.receivedUntilSample() > 0);
    }

    /** The thread ends after the run does, once the device is quiet. */
    Thread start() {
        return DaemonThreads.start(address, this::serve);
    }

    private void serve() {
        Streams streams = new Streams();
        run.runOrFail(() -> {
            streams.open();
            ready = true;
            tuner.serve(device);
        });
        run.runOrFail(streams::silence);
        streams.awaitThreads();
        streams.opened.forEach(Streamer::free);
    }

    private final class Streams {
        final List<Streamer> opened = new ArrayList<>();
        private @Nullable Thread sending;
        private @Nullable Thread receiving;
        private @Nullable RxStreamer rx;

        void open() {
            TxStreamer tx = transmitter == null ? null : keep(new TxStreamer(device, streamRateHz));
            RxStreamer stream = receiver == null ? null : keep(new RxStreamer(device, streamRateHz));
            rx = stream;
            // The read also waits until the device has cleared its streams.
            run.clock.advanceTo(device.now(run.timing.rateHz));
            if (transmitter != null && tx != null) {
                sending = DaemonThreads.start(address + " tx", () -> run.runOrFail(() -> transmitter.serve(tx)));
            }
            if (receiver != null && stream != null) {
                receiving = DaemonThreads.start(address + " rx", () -> run.runOrFail(() -> receiver.serve(stream)));
            }
        }

        void silence() {
            if (run.hasFailed() && !FirmwarePing.answers(address)) {
                return; // It runs dry by itself.
            }
            if (sending != null) {
                DaemonThreads.join(sending);
                // Opening a new stream is the C API's only way to drop the samples that the device holds.
                keep(new TxStreamer(device, streamRateHz));
            }
            if (receiving != null && rx != null) {
                DaemonThreads.join(receiving);
                rx.stop();
            }
            device.now(run.timing.rateHz); // Proof that the device has done all this.
        }

        void awaitThreads() {
            if (sending != null) {
                DaemonThreads.join(sending);
            }
            if (receiving != null) {
                DaemonThreads.join(receiving);
            }
        }

        private <T extends Streamer> T keep(T streamer) {
            opened.add(streamer);
            return streamer;
        }
    }
}

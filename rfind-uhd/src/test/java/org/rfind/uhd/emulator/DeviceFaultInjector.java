package org.rfind.uhd.emulator;

import java.util.SplittableRandom;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioResult;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.internal.ForwardingFrontend;

/** Injects each kind of fault in turn, into a device picked at random, between a reader's calls to receive. */
public final class DeviceFaultInjector extends ForwardingFrontend {
    private static final int KINDS = 7;
    private static final int MEAN_CALLS_BETWEEN = 12;

    private final EmulatedRig rig;
    private final SplittableRandom random;
    private volatile int injected;

    public DeviceFaultInjector(RadioFrontend radio, EmulatedRig rig, long seed) {
        super(radio);
        this.rig = rig;
        random = new SplittableRandom(seed);
    }

    public int injected() {
        return injected;
    }

    /** Takes back the faults that have yet to strike. */
    public void repair() {
        rig.emulator.change(() -> rig.units.forEach(unit -> {
            unit.hasReference = true;
            unit.nextCommandLateTicks = 0;
            unit.txSynthesizer.failures = 0;
            unit.rx.losses = 0;
            unit.tx.losses = 0;
        }));
    }

    @Override
    public RadioResult receive(long fromSample, int count, SampleBuffer into, int offset) {
        if (random.nextInt(MEAN_CALLS_BETWEEN) == 0) {
            int number = injected;
            rig.emulator.change(() -> inject(number % KINDS));
            injected = number + 1;
        }
        return super.receive(fromSample, count, into, offset);
    }

    private void inject(int kind) {
        N210 receiver = random.nextInt(3) == 0 ? rig.power : rig.lanes.get(random.nextInt(rig.lanes.size()));
        N210 sender = new N210[] {rig.power, rig.sensing, rig.lanes.get(0)}[random.nextInt(3)];
        rig.units.forEach(unit -> unit.hasReference = true);
        switch (kind) {
            case 0 -> receiver.rx.losses = 1 + random.nextInt(20);
            case 1 -> receiver.rx.overflow();
            case 2 -> sender.tx.losses = 1 + random.nextInt(3);
            case 3 -> sender.tx.stalledUntil = sender.now() + random.nextInt(10_000, 2_000_000);
            case 4 -> rig.sensing.nextCommandLateTicks = random.nextInt(10_000, 800_000);
            case 5 -> rig.sensing.txSynthesizer.failures = 1;
            default -> receiver.hasReference = false;
        }
    }
}

package org.rfind.soapy.bench;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The function that the module calls, on its caller's thread. */
public final class Hook implements Callback {
    /** In the order of the module's. */
    private enum Event {
        WAIT,
        RATE,
        TUNE,
        GAIN,
        PINS,
        OPEN,
        CLOSE,
        READ,
        STAMP,
        CLOCK,
        WRITE,
        BROKE
    }

    private static final Event[] EVENTS = Event.values();
    private static final int TX = 0;
    private static final long GONE = -100;

    private final VirtualRadio radio;
    private final Air air;
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();

    Hook(VirtualRadio radio, Air air) {
        this.radio = radio;
        this.air = air;
    }

    long address() {
        return Pointer.nativeValue(CallbackReference.getFunctionPointer(this));
    }

    /** What went wrong in the bench itself. */
    List<Throwable> failures() {
        return failures;
    }

    public long callback(int event, long a, long b, double x) {
        try {
            synchronized (radio) {
                long result = radio.isGone() ? 0 : handle(EVENTS[event], a, b, x);
                return radio.isGone() ? GONE : result;
            }
        } catch (RuntimeException | Error e) {
            // JNA would turn it into a return of 0.
            failures.add(e);
            return GONE;
        }
    }

    private long handle(Event event, long a, long b, double x) {
        switch (event) {
            case WAIT -> radio.pass(x);
            case RATE -> radio.setRateHz(x);
            case TUNE -> radio.tune(a / 2 == TX, (int) a % 2, x, b);
            case GAIN -> air.setGainDb(a == TX, (int) b, x);
            case PINS -> air.setSwitch((int) a >> SoapyBench.FIRST_LINE);
            case OPEN -> radio.open(a == TX, (int) b, (int) x);
            case CLOSE -> radio.close(a == TX);
            case READ -> {
                return radio.read(new Pointer(a), (int) b, x);
            }
            case STAMP -> {
                return radio.stamp();
            }
            case CLOCK -> {
                return radio.clock(a != 0);
            }
            case WRITE -> {
                return radio.write(new Pointer(a), (int) Math.abs(b), b < 0, x);
            }
            case BROKE -> {
                return radio.takeUnderflow() ? 1 : 0;
            }
        }
        return 0;
    }
}

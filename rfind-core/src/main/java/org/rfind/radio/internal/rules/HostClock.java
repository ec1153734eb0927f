package org.rfind.radio.internal.rules;

/** The host's two clocks. The wall clock can be set, and the steady one starts afresh when the host does. */
public interface HostClock {
    HostClock SYSTEM = new HostClock() {
        @Override
        public long wallMs() {
            return System.currentTimeMillis();
        }

        // Java promises no common origin, but its ports count from the boot. If not, the wall clock still holds.
        @Override
        public long steadyMs() {
            return System.nanoTime() / 1_000_000;
        }
    };

    long wallMs();

    long steadyMs();
}

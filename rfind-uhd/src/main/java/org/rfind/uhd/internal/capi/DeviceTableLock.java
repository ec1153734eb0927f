package org.rfind.uhd.internal.capi;

import java.time.Duration;
import java.util.concurrent.locks.StampedLock;

/**
 * Guards the table in which UHD's C API looks up every device handle. UHD changes it without a lock when a device is
 * made or freed, so a call on another rig at that moment could crash.
 */
final class DeviceTableLock {
    private static final StampedLock LOCK = new StampedLock();
    private static final Duration UNLINKED = Duration.ofMillis(100);

    private DeviceTableLock() {}

    static long beginCall() {
        return LOCK.readLock();
    }

    static void endCall(long stamp) {
        LOCK.unlockRead(stamp);
    }

    /** Gives the error code. Its text may be empty, since any call on any thread overwrites it. */
    static synchronized int make(NativeBuffer handle, String args, NativeBuffer errorText) {
        long stamp = LOCK.writeLock();
        try {
            int code = Uhd.uhd_usrp_make(handle.address(), args);
            Uhd.uhd_get_last_error(errorText.address(), errorText.clearForText());
            return code;
        } finally {
            LOCK.unlockWrite(stamp);
        }
    }

    /** UHD takes the device out of the table first and then waits for its threads, which need not hold up other rigs. */
    static synchronized void free(NativeBuffer handle) {
        Thread freeing;
        long stamp = LOCK.writeLock();
        try {
            freeing = DaemonThreads.start("free", () -> Uhd.uhd_usrp_free(handle.address()));
            DaemonThreads.join(freeing, DaemonThreads.deadline(UNLINKED));
        } finally {
            LOCK.unlockWrite(stamp);
        }
        DaemonThreads.join(freeing);
    }
}

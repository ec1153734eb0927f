package org.rfind.soapy.internal.capi;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;
import org.rfind.radio.RadioException;

/**
 * SoapySDR's C API, under its own names. Handles and size_t are {@code long}, and bool is {@code byte}. The library
 * finds the drivers by itself: loading one by hand would stop that for the whole process.
 */
public final class Soapy {
    private static final String ABI = "0.8";
    private static @Nullable String version;

    private Soapy() {}

    /** Loads the library if need be, and gives its version. */
    public static synchronized String load() {
        if (version == null) {
            version = bind(libraryName());
        }
        return version;
    }

    public static String libraryName() {
        return System.getProperty("rfind.soapy.library", "SoapySDR");
    }

    static String bind(String name) {
        try {
            if (Native.POINTER_SIZE != Long.BYTES) {
                throw new RadioException("rfind-soapy needs a 64-bit JVM");
            }
            NativeLibrary library = NativeLibrary.getInstance(name);
            // Asked first, since 0.7 lacks some of these functions and gives others different arguments.
            String abi = library.getFunction("SoapySDR_getABIVersion").invokeString(new Object[0], false);
            if (!abi.equals(ABI) && !abi.startsWith(ABI + "-")) {
                throw new RadioException("'" + name + "' has SoapySDR's ABI " + abi + "; install SoapySDR " + ABI);
            }
            Native.register(Soapy.class, library);
            return SoapySDR_getLibVersion();
        } catch (LinkageError e) {
            throw new RadioException(
                    "cannot load libSoapySDR ('" + name + "'). Install SoapySDR " + ABI + " (on Debian 12: apt install"
                            + " libsoapysdr0.8), or give the library's file with -Drfind.soapy.library=FILE",
                    e);
        }
    }

    /** Throws if the driver threw in this thread's last call. The C API hides that behind an ordinary value. */
    static void check(String doing) {
        if (SoapySDRDevice_lastStatus() != 0) {
            throw new RadioException("the radio failed to " + doing + ": " + SoapySDRDevice_lastError());
        }
    }

    static native String SoapySDR_getLibVersion();

    static native String SoapySDR_errToStr(int code);

    static native void SoapySDR_free(Pointer memory);

    static native void SoapySDRStrings_clear(Pointer listAddress, long length);

    static native int SoapySDRKwargs_set(Pointer kwargs, String key, String value);

    static native void SoapySDRKwargs_clear(Pointer kwargs);

    static native int SoapySDRDevice_lastStatus();

    static native String SoapySDRDevice_lastError();

    static native long SoapySDRDevice_makeStrArgs(String args);

    static native int SoapySDRDevice_unmake(long device);

    static native long SoapySDRDevice_getNumChannels(long device, int direction);

    static native byte SoapySDRDevice_getFullDuplex(long device, int direction, long channel);

    static native Pointer SoapySDRDevice_listAntennas(long device, int direction, long channel, Pointer lengthOut);

    static native int SoapySDRDevice_setAntenna(long device, int direction, long channel, String name);

    static native Pointer SoapySDRDevice_getAntenna(long device, int direction, long channel);

    static native byte SoapySDRDevice_hasGainMode(long device, int direction, long channel);

    static native int SoapySDRDevice_setGainMode(long device, int direction, long channel, byte automatic);

    static native byte SoapySDRDevice_getGainMode(long device, int direction, long channel);

    static native int SoapySDRDevice_setGain(long device, int direction, long channel, double db);

    static native double SoapySDRDevice_getGain(long device, int direction, long channel);

    static native int SoapySDRDevice_setFrequency(long device, int direction, long channel, double hz, long kwargs);

    static native double SoapySDRDevice_getFrequency(long device, int direction, long channel);

    static native int SoapySDRDevice_setSampleRate(long device, int direction, long channel, double hz);

    static native double SoapySDRDevice_getSampleRate(long device, int direction, long channel);

    static native int SoapySDRDevice_setBandwidth(long device, int direction, long channel, double hz);

    static native double SoapySDRDevice_getBandwidth(long device, int direction, long channel);

    static native byte SoapySDRDevice_hasHardwareTime(long device, String what);

    static native long SoapySDRDevice_getHardwareTime(long device, String what);

    static native int SoapySDRDevice_setHardwareTime(long device, long timeNs, String what);

    static native Pointer SoapySDRDevice_listGPIOBanks(long device, Pointer lengthOut);

    static native int SoapySDRDevice_writeGPIOMasked(long device, String bank, int value, int mask);

    static native int SoapySDRDevice_readGPIO(long device, String bank);

    static native int SoapySDRDevice_writeGPIODirMasked(long device, String bank, int outputs, int mask);

    static native int SoapySDRDevice_readGPIODir(long device, String bank);

    static native long SoapySDRDevice_setupStream(
            long device, int direction, String format, long[] channels, long count, Pointer kwargs);

    static native int SoapySDRDevice_closeStream(long device, long stream);

    static native int SoapySDRDevice_activateStream(long device, long stream, int flags, long timeNs, long count);

    static native int SoapySDRDevice_deactivateStream(long device, long stream, int flags, long timeNs);

    static native int SoapySDRDevice_readStream(
            long device, long stream, Pointer buffers, long count, Pointer flags, Pointer timeNsOut, long timeoutUs);

    static native int SoapySDRDevice_writeStream(
            long device, long stream, Pointer buffers, long count, Pointer flags, long timeNs, long timeoutUs);

    static native int SoapySDRDevice_readStreamStatus(
            long device, long stream, Pointer maskOut, Pointer flags, Pointer timeNsOut, long timeoutUs);
}

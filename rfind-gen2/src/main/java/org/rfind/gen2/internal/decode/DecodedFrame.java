package org.rfind.gen2.internal.decode;

import org.rfind.gen2.Frame;

/** What the decoder found, which {@link Frame} shows to users and explains. */
public record DecodedFrame(
        long sample, Frame.Kind kind, String data, double real, double imag, double snrDb, double blfHz) {
    /** A command, or a reply of which nothing could be measured. */
    static DecodedFrame unmeasured(long sample, Frame.Kind kind, String data) {
        return new DecodedFrame(sample, kind, data, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
}

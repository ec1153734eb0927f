package org.rfind.llrp.fake;

import java.util.List;

/** Whose reader a {@link FakeReader} plays. Each has four ports, and a fixed mode of Miller-4 at 274 kHz. */
public enum Personality {
    /** Its phase rises with distance, and it lists its modes by their link frequency. */
    IMPINJ(25882, new Mode(0, 1, 640e3), new Mode(2, 4, 274e3), new Mode(3, 8, 170.6e3), new Mode(1000, 1, 40e3)),
    /** Its phase falls with distance, which is a guess, and it lists bit rates. */
    ZEBRA(161, new Mode(1, 4, 256e3), new Mode(2, 1, 640e3), new Mode(3, 2, 240e3), new Mode(4, 4, 274e3)),
    /** It knows no extension, and stamps its reads with its uptime. Its vendor's number is the one kept for examples. */
    NO_PHASE(32473, new Mode(7, 2, 320e3), new Mode(8, 4, 274e3));

    /** A link to the tags. */
    public record Mode(int id, int cyclesPerBit, double blfHz) {}

    private final int vendor;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Mode> modes;

    Personality(int vendor, Mode... modes) {
        this.vendor = vendor;
        this.modes = List.of(modes);
    }

    int vendor() {
        return vendor;
    }

    List<Mode> modes() {
        return modes;
    }
}

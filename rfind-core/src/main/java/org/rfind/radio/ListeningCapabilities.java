package org.rfind.radio;

import java.util.List;
import java.util.Set;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.internal.Checks;

/** What a {@link ListeningRadio} can do. The listener plans from it, and refuses at build time what cannot work. Immutable. */
public final class ListeningCapabilities {
    /** The name of the port that is tapped from the transmitter. */
    public static final String REFERENCE = "reference";

    private final double sampleRateHz;
    private final List<List<String>> views;
    private final boolean radiates;
    private final boolean clockWaits;
    private final double minFrequencyHz;
    private final double maxFrequencyHz;
    private final double stopBandLowHz;
    private final double stopBandHighHz;
    private final double minEirpDbm;
    private final double maxEirpDbm;
    private final double settleS;
    private final int maxTones;
    private final double maxSpanHz;

    private ListeningCapabilities(Builder b) {
        sampleRateHz = b.sampleRateHz;
        views = b.views;
        radiates = b.radiates;
        clockWaits = b.clockWaits;
        minFrequencyHz = b.minFrequencyHz;
        maxFrequencyHz = b.maxFrequencyHz;
        stopBandLowHz = b.stopBandLowHz;
        stopBandHighHz = b.stopBandHighHz;
        minEirpDbm = b.minEirpDbm;
        maxEirpDbm = b.maxEirpDbm;
        settleS = b.settleS;
        maxTones = b.maxTones;
        maxSpanHz = b.maxSpanHz;
    }

    /** Starts from a real radio with one tone, behind a filter against the American carrier. */
    public static Builder builder(double sampleRateHz, List<List<String>> views) {
        return new Builder(sampleRateHz, views);
    }

    /** The rate of every stream. */
    public double sampleRateHz() {
        return sampleRateHz;
    }

    /**
     * For each state of the switch, the ports that are heard at once: the site's ids of antennas, and {@link #REFERENCE}. One channel
     * behind a four-way switch has four views of one port each. A radio with no switch has one view.
     */
    public List<List<String>> views() {
        return views;
    }

    /** Every port but the reference. */
    public List<String> antennas() {
        return views.stream()
                .flatMap(List::stream)
                .filter(port -> !port.equals(REFERENCE))
                .distinct()
                .toList();
    }

    /** Whether it puts anything on the air. If so, a listener will not start without radio rules. */
    public boolean radiates() {
        return radiates;
    }

    /** Whether its clock stands still until the caller asks for samples, as a simulator's does. */
    public boolean clockWaits() {
        return clockWaits;
    }

    public double minFrequencyHz() {
        return minFrequencyHz;
    }

    public double maxFrequencyHz() {
        return maxFrequencyHz;
    }

    /** The lower edge of what the filter against the reader's carrier takes out. A default plan has no tone in that band. */
    public double stopBandLowHz() {
        return stopBandLowHz;
    }

    public double stopBandHighHz() {
        return stopBandHighHz;
    }

    public double minEirpDbm() {
        return minEirpDbm;
    }

    public double maxEirpDbm() {
        return maxEirpDbm;
    }

    /** From the first sample after a retune until the phase is steady. */
    public double settleS() {
        return settleS;
    }

    /** How many tones it can send and hear at once. */
    public int maxTones() {
        return maxTones;
    }

    /** The greatest distance between tones that are sent at once. */
    public double maxSpanHz() {
        return maxSpanHz;
    }

    /**
     * Checks the arguments of {@link ListeningRadio#tune}. Tones must lie at least the sample rate apart, so that each stream holds
     * one.
     *
     * @throws BadInputException with the limit that they break
     */
    public void check(double[] tonesHz, double eirpDbm) {
        int count = Checks.between("on this radio, the tones in a dwell", tonesHz.length, 1, maxTones);
        for (int tone = 0; tone < count; tone++) {
            Checks.between("on this radio, a tone in Hz", tonesHz[tone], minFrequencyHz, maxFrequencyHz);
            if (tone > 0) {
                Checks.atLeast(
                        "the step to a dwell's next tone in Hz", tonesHz[tone] - tonesHz[tone - 1], sampleRateHz);
            }
        }
        Checks.between("on this radio, a dwell's span in Hz", tonesHz[count - 1] - tonesHz[0], 0, maxSpanHz);
        Checks.between("on this radio, the tones' EIRP in dBm", eirpDbm, minEirpDbm, maxEirpDbm);
    }

    /** Collects the settings that {@link ListeningCapabilities} explains. It serves one thread. */
    public static final class Builder {
        private static final int MOST_TONES = 32;

        private final double sampleRateHz;
        private final List<List<String>> views;
        private boolean radiates = true;
        private boolean clockWaits;
        private double minFrequencyHz = 400e6;
        private double maxFrequencyHz = 3800e6;
        private double stopBandLowHz = 885e6;
        private double stopBandHighHz = 945e6;
        private double minEirpDbm = -60;
        private double maxEirpDbm = 10;
        private double settleS = 2e-3;
        private int maxTones = 1;
        private double maxSpanHz;

        private Builder(double sampleRateHz, List<List<String>> views) {
            this.sampleRateHz = Checks.between("the sample rate in Hz", sampleRateHz, 1e5, 2e7);
            this.views = views.stream().map(List::copyOf).toList();
            for (List<String> view : views) {
                Checks.require(
                        !view.isEmpty() && Set.copyOf(view).size() == view.size(),
                        "a view needs at least one port, and each only once, not " + view);
            }
            List<String> ports = views.stream().flatMap(List::stream).distinct().toList();
            Checks.require(ports.contains(REFERENCE), "no view has the " + REFERENCE + ", which each retune needs");
            Checks.between("the number of antennas", ports.size() - 1, 1, Limits.MAX_ANTENNAS);
        }

        /** The default is true. */
        public Builder radiates(boolean radiates) {
            this.radiates = radiates;
            return this;
        }

        /** The default is false. */
        public Builder clockWaits(boolean waits) {
            clockWaits = waits;
            return this;
        }

        /** The default is 400 to 3800 MHz. */
        public Builder frequencyRangeHz(double min, double max) {
            minFrequencyHz = Checks.positive("the lowest frequency", min);
            maxFrequencyHz = Checks.atLeast("the highest frequency", max, min);
            return this;
        }

        /** The default is 885 to 945 MHz. */
        public Builder stopBandHz(double low, double high) {
            stopBandLowHz = Checks.positive("the stop band's low edge", low);
            stopBandHighHz = Checks.atLeast("the stop band's high edge", high, low);
            return this;
        }

        /** The default is -60 to 10 dBm. */
        public Builder eirpRangeDbm(double min, double max) {
            minEirpDbm = Checks.finite("the least EIRP", min);
            maxEirpDbm = Checks.atLeast("the greatest EIRP", max, min);
            return this;
        }

        /** The default is 2 ms. */
        public Builder settleS(double seconds) {
            settleS = Checks.between("the settling time in s", seconds, 0, 0.1);
            return this;
        }

        public Builder tonesPerDwell(int max, double spanHz) {
            maxTones = Checks.between("the tones in a dwell", max, 1, MOST_TONES);
            maxSpanHz = Checks.atLeast("a dwell's span", spanHz, 0);
            return this;
        }

        public ListeningCapabilities build() {
            return new ListeningCapabilities(this);
        }
    }
}

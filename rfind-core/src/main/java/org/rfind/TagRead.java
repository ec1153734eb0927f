package org.rfind;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;

/** One measurement of a tag's raw channel, at one antenna and frequency. Immutable. */
public final class TagRead {
    private static final double HIGHEST_HZ = 1e12;
    private static final double LARGEST = 1e100;

    private final String epc;
    private final String antenna;
    private final double frequencyHz;
    private final double real;
    private final double imag;
    private final double noiseVariance;
    private final double timeS;
    private final @Nullable CarrierPhase carrier;

    private TagRead(
            String epc,
            String antenna,
            double frequencyHz,
            double real,
            double imag,
            double noiseVariance,
            double timeS,
            @Nullable CarrierPhase carrier) {
        this.epc = epc;
        this.antenna = antenna;
        this.frequencyHz = frequencyHz;
        this.real = real;
        this.imag = imag;
        this.noiseVariance = noiseVariance;
        this.timeS = timeS;
        this.carrier = carrier;
    }

    /** A read whose channel is in any unit. The EPC may be any name for the tag, or empty; letter case is ignored. */
    public static TagRead of(String epc, String antenna, double frequencyHz, double real, double imag) {
        Checks.between("the frequency in Hz", frequencyHz, Physics.LOWEST_TONE_HZ, HIGHEST_HZ);
        Checks.between("the channel's real part", real, -LARGEST, LARGEST);
        Checks.between("the channel's imaginary part", imag, -LARGEST, LARGEST);
        return new TagRead(epc, antenna, frequencyHz, real, imag, Double.NaN, Double.NaN, null);
    }

    /** A read as a reader chip reports it. The channel's unit is then the root of a milliwatt. */
    public static TagRead ofRssi(String epc, String antenna, double frequencyHz, double rssiDbm, double phaseRad) {
        double amplitude = Physics.amplitudeRatio(Checks.between("the RSSI in dBm", rssiDbm, -300, 300));
        Checks.finite("the phase", phaseRad);
        return of(epc, antenna, frequencyHz, amplitude * Math.cos(phaseRad), amplitude * Math.sin(phaseRad));
    }

    /** Adds E|noise|², in the channel's unit squared. Without it, the noise is estimated. */
    public TagRead withNoiseVariance(double variance) {
        return new TagRead(
                epc,
                antenna,
                frequencyHz,
                real,
                imag,
                Checks.atLeast("the noise variance", variance, 0),
                timeS,
                carrier);
    }

    /** Adds when it was measured, from any origin. */
    public TagRead withTimeS(double seconds) {
        return new TagRead(
                epc, antenna, frequencyHz, real, imag, noiseVariance, Checks.finite("the time", seconds), carrier);
    }

    /** Adds what the power carrier showed of the same reply, from which motion during a sweep is removed. */
    public TagRead withCarrier(CarrierPhase phase) {
        return new TagRead(epc, antenna, frequencyHz, real, imag, noiseVariance, timeS, phase);
    }

    public String epc() {
        return epc;
    }

    /** The id of one of the site's antennas. */
    public String antenna() {
        return antenna;
    }

    public double frequencyHz() {
        return frequencyHz;
    }

    public double real() {
        return real;
    }

    public double imag() {
        return imag;
    }

    /** From -π to π. */
    public double phaseRad() {
        return Math.atan2(imag, real);
    }

    /** The channel's power against its unit: dBm for {@link #ofRssi}, and against full scale for a radio's samples. */
    public double powerDb() {
        return Physics.decibels(real * real + imag * imag);
    }

    /** NaN where it is not known. */
    public double noiseVariance() {
        return noiseVariance;
    }

    /** NaN where it is not known. */
    public double timeS() {
        return timeS;
    }

    public Optional<CarrierPhase> carrier() {
        return Optional.ofNullable(carrier);
    }

    @Nullable
    CarrierPhase carrierOrNull() {
        return carrier;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TagRead that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s at %s, %s: %.1f dB, %.3f rad",
                epc,
                antenna,
                Text.megahertz(frequencyHz),
                powerDb(),
                phaseRad());
    }

    private List<Object> parts() {
        return List.of(epc, antenna, frequencyHz, real, imag, noiseVariance, timeS, carrier());
    }
}

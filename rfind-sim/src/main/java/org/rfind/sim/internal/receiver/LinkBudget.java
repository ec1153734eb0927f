package org.rfind.sim.internal.receiver;

import org.rfind.internal.math.Physics;
import org.rfind.sim.internal.propagation.Complex;
import org.rfind.sim.internal.propagation.TrueRig;
import org.rfind.sim.internal.scene.SceneSpec;

/** The link budget from the transmitter's port to a stream's samples, at which full scale is 1. Both modes use it. */
public final class LinkBudget {
    /** The least distance from a tone to the carrier at which the carrier's leakage cannot clip the receiver. */
    public static final double GUARD_HZ = 4e6;

    /** Phase noise of the leakage, far from its tone, against the leakage's power in each hertz. */
    public static final double PHASE_NOISE_PER_HZ = Physics.powerRatio(-126);

    /** Of a cabled copy of a tone. */
    static final double REFERENCE_AMPLITUDE = 0.25;

    private static final double THERMAL_DBM_PER_HZ = -174;

    /** Cable, splitter and notch filter. */
    private static final double RECEIVE_LOSS_DB = 6;

    private static final double SENSING_FULL_SCALE_DBM = -33;
    private static final double NOTCH_DB = 30;
    private static final double BASEBAND_CORNER_HZ = 1.5e6;

    /** The carrier's phase noise at 1 MHz from it. It falls with the square of the distance. */
    private static final double CARRIER_SKIRT_PER_HZ = Physics.powerRatio(-125);

    /** The carrier's own receiver cancels some leakage, as commercial readers do, and takes less gain. */
    private static final double CANCELLED_DB = 15;

    private static final double CARRIER_FULL_SCALE_DBM = -10;
    private static final double CARRIER_NOISE_FIGURE_EXCESS_DB = 20;

    /**
     * What a stream holds for a tone at full amplitude.
     *
     * @param gain from a tag's channel to the samples
     * @param noisePerHz the power of the additive noise in each hertz
     * @param blocker the amplitude of the carrier's leakage at the converter
     */
    public record Levels(Complex gain, Complex leakage, double noisePerHz, double blocker) {}

    private final SceneSpec scene;
    private final TrueRig rig;
    private final Cables cables;

    public LinkBudget(SceneSpec scene) {
        this.scene = scene;
        rig = new TrueRig(scene);
        cables = new Cables(scene, rig);
    }

    /** Which of the site's antennas one of the radio's ports hears. It is the port's own until cables are swapped. */
    public int antennaOf(int port, double timeS) {
        return cables.antennaOf(port, timeS);
    }

    public double conductedDbm(double eirpDbm) {
        return eirpDbm - scene.pattern().gainDbi();
    }

    /** For a sensing tone, with the carrier leaking in through the notch. */
    public Levels sensing(
            int port, double timeS, double toneHz, double toneEirpDbm, double carrierHz, double carrierEirpDbm) {
        double offsetHz = Math.max(1e5, Math.abs(toneHz - carrierHz));
        double blockerPower = Physics.powerRatio(conductedDbm(carrierEirpDbm)
                - scene.isolationDb()
                - RECEIVE_LOSS_DB
                - NOTCH_DB
                - SENSING_FULL_SCALE_DBM);
        double noisePerHz =
                thermal(SENSING_FULL_SCALE_DBM) + blockerPower * CARRIER_SKIRT_PER_HZ * Math.pow(1e6 / offsetHz, 2);
        Complex gain = gain(port, timeS, toneHz, toneEirpDbm - SENSING_FULL_SCALE_DBM);
        return new Levels(
                gain,
                leakage(port, timeS, toneHz, gain, 0),
                noisePerHz,
                Math.sqrt(blockerPower / (1 + Math.pow(offsetHz / BASEBAND_CORNER_HZ, 4))));
    }

    /** For a receiver that is tuned to the carrier itself. */
    public Levels carrier(int port, double timeS, double carrierHz, double eirpDbm) {
        Complex gain = gain(port, timeS, carrierHz, eirpDbm - CARRIER_FULL_SCALE_DBM);
        return new Levels(
                gain,
                leakage(port, timeS, carrierHz, gain, CANCELLED_DB),
                thermal(CARRIER_FULL_SCALE_DBM - CARRIER_NOISE_FIGURE_EXCESS_DB),
                0);
    }

    private double thermal(double fullScaleDbm) {
        return Physics.powerRatio(THERMAL_DBM_PER_HZ + scene.noiseFigureDb() - fullScaleDbm);
    }

    private Complex gain(int port, double timeS, double frequencyHz, double eirpDbOverFullScale) {
        return cables.gain(
                port, frequencyHz, timeS, Physics.amplitudeRatio(conductedDbm(eirpDbOverFullScale) - RECEIVE_LOSS_DB));
    }

    private Complex leakage(int port, double timeS, double frequencyHz, Complex gain, double cancelledDb) {
        double phase = -Physics.radiansPerMetre(frequencyHz) * rig.baselineM(antennaOf(port, timeS), timeS);
        return gain.times(Complex.polar(Physics.amplitudeRatio(-scene.isolationDb() - cancelledDb), phase));
    }
}

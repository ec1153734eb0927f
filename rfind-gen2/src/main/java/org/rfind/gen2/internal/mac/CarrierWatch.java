package org.rfind.gen2.internal.mac;

import org.rfind.gen2.internal.measure.Measurement;

/** Notices that a tag has moved, from how its replies change on the power carrier. The carrier is strong even where the tones are not. */
final class CarrierWatch {
    /** Of the reply's amplitude. As a phase it is 20°, or 9 mm toward the rig. */
    private static final double MOVED_SHARE = 0.35;

    /** So that one disturbed reply is no motion. */
    static final int REPLIES_TO_CONFIRM = 2;

    /** Across a hop of the carrier this short, the change so far is carried on, or a slow tag would never add up to one. */
    private static final double LONGEST_BRIDGE_S = 0.05;

    private long carrierHop = -1;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double referenceReal;
    private double referenceImag;
    /** The last reply over the reference. */
    private double ratioReal = 1;

    private double ratioImag;
    private int changed;

    /** Takes a reply, and returns whether the tag has moved since the last time that it said so. */
    boolean hasMoved(Measurement reply) {
        double real = reply.carrierReal();
        double imag = reply.carrierImag();
        boolean bridges = reply.timeS() - lastS <= LONGEST_BRIDGE_S && changed == 0;
        lastS = reply.timeS();
        if (reply.carrierHop() != carrierHop) {
            carrierHop = reply.carrierHop();
            refer(real, imag, bridges ? ratioReal : 1, bridges ? ratioImag : 0);
        }
        double power = referenceReal * referenceReal + referenceImag * referenceImag;
        ratioReal = (real * referenceReal + imag * referenceImag) / power;
        ratioImag = (imag * referenceReal - real * referenceImag) / power;
        boolean same = (ratioReal - 1) * (ratioReal - 1) + ratioImag * ratioImag <= MOVED_SHARE * MOVED_SHARE;
        changed = same ? 0 : changed + 1;
        if (changed < REPLIES_TO_CONFIRM) {
            return false;
        }
        refer(real, imag, 1, 0);
        return true;
    }

    /** Sets the reference so that this reply has this ratio to it. */
    private void refer(double real, double imag, double byReal, double byImag) {
        double power = byReal * byReal + byImag * byImag;
        referenceReal = (real * byReal + imag * byImag) / power;
        referenceImag = (imag * byReal - real * byImag) / power;
        ratioReal = byReal;
        ratioImag = byImag;
        changed = 0;
    }
}

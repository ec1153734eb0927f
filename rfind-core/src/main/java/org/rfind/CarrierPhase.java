package org.rfind;

import org.rfind.internal.Checks;

/**
 * The phase of a reply on the power carrier. It follows the tag's motion, but starts anew at each hop of the carrier.
 * Immutable.
 *
 * @param hop any number that changes whenever the carrier is retuned
 * @param frequencyHz the carrier's frequency
 * @param phaseRad the reply's phase, with the same sign as the site's other phases
 */
public record CarrierPhase(long hop, double frequencyHz, double phaseRad) {
    public CarrierPhase {
        Checks.positive("the carrier's frequency", frequencyHz);
        Checks.finite("the carrier's phase", phaseRad);
    }
}

package org.rfind.gen2;

import org.rfind.BadInputException;
import org.rfind.gen2.internal.doctor.RigGrader;
import org.rfind.radio.RadioException;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.RadioRules;

/**
 * Checks a radio and its wiring before first use, as the command {@code rfind doctor} does.
 *
 * <pre>{@code
 * try (RadioFrontend radio = new MyRadio()) {
 *     RigReport report = RigCheck.run(radio, RadioRules.licensed());
 *     assertTrue(report.passed(), report::toString);
 * }
 * }</pre>
 *
 * <p>The check <b>transmits</b>: a few bursts of 2 ms, at the powers that a reader would use and within the rules. It
 * needs no tag, site or calibration, because it listens to the leakage from the transmitters into each receiver. From
 * that it judges the locks, the streaming, the turnaround, each receiver's levels and delay, and whether the phase repeats.
 *
 * <p>This class keeps no state, so different radios can be checked on different threads.
 */
public final class RigCheck {
    private RigCheck() {}

    /**
     * Checks a radio for the reader's default link, which is FM0 at 40 kHz. In all else it is {@link #run(RadioFrontend,
     * RadioRules, LinkProfile)}.
     */
    public static RigReport run(RadioFrontend radio, RadioRules rules) {
        return run(radio, rules, RFindReader.DEFAULT_LINK);
    }

    /**
     * Checks a radio, on the calling thread. That takes under a second of air time on most radios, and longer where the
     * rules ask for a silence between bursts.
     *
     * <p>A fault that the radio reports and survives, such as a lost lock or an overflow, becomes a finding. One that it
     * cannot survive is thrown, and there is then no report.
     *
     * @param radio open, and not started. It is started, stopped again even if it then fails, and left open for the caller
     *     to use or close.
     * @param rules what may be sent; {@link RadioRules#simulation} only for a radio that does not radiate
     * @param link the link that a reader will use, which sets how soon the radio must answer a tag, and how exact its timing must be
     * @throws BadInputException before anything is sent, if the radio cannot work within these rules
     * @throws RadioException the radio's own, if it cannot go on
     */
    public static RigReport run(RadioFrontend radio, RadioRules rules, LinkProfile link) {
        return new RigReport(RigGrader.run(radio, rules, link));
    }
}

package org.rfind.internal.anchors;

import java.util.Arrays;
import org.rfind.internal.anchors.AnchorReading.Kind;
import org.rfind.internal.rig.Rig;

/**
 * M41: explains one round of anchors. The same change toward all of them is a cable, one that goes with direction is an antenna that
 * moved, and one anchor alone has moved or is shadowed. It switches {@link Events} on and off, one at a time, for as long as that
 * makes the readings likelier. The constants are set by hand.
 */
final class RoundFit {
    /** The log odds against each event in any one round. One that was so in the round before costs {@link #LASTING_LOG}. */
    private static final double JUMP_LOG = 5;

    private static final double BAD_ANCHOR_LOG = 4;
    private static final double LOST_PORT_LOG = 8;
    private static final double LASTING_LOG = 1;

    /** Against a reading that is spoilt on its own. It takes two to lose a port, unless there is no second anchor. */
    private static final double SPOILT_LOG = 6;

    private static final double LONE_SPOILT_LOG = 9;

    private static final double KNOCK_M = 0.03;
    private static final double CABLE_JUMP_M = 0.04;

    /** A frame that is bumped also turns, which shifts each aerial this much on its own. */
    private static final double TWIST_M = 0.005;

    /** An anchor whose paths have all changed by less is as it was. */
    private static final double UNCHANGED_M = 0.005;

    /** What a channel that is past recognition may have changed by. */
    private static final double UNRECOGNIZED_M = 0.5;

    /** An anchor's own phase wanders this much, as a path, and each of its ports' this much. */
    private static final double ANCHOR_M = 0.001;

    private static final double READING_M = 0.0004;

    /** Someone near the transmit leg bends all of an anchor's ports alike, by this many times the variance that each one shows. */
    private static final double SHARED_CHANGE_FACTOR = 4;

    /** A knocked antenna's readings are off in the same way each round, so its place must not get ever surer. */
    private static final double SETTLING_M = 0.0005;

    /** The trend's variance is that of a usual round, and a wide prior costs little. */
    private static final double TREND_FACTOR = 4;

    /** It takes so many anchors to tell a knock from a cable. With fewer, either is taken for both. */
    private static final int TELLING_ANCHORS = 3;

    /** A path that has changed by more of a cycle than this may have changed by any number of them. */
    private static final double MOST_CYCLE_SHARE = 0.36;

    private static final double DELAY_SIGMAS = 3;

    /** A reading's strength may change by the first at no cost, and is spoilt past the second. A whole port's is past the third. */
    private static final double FREE_NP = 0.05;

    private static final double SPOILT_NP = 0.35;
    private static final double SPOILT_PORT_NP = 0.7;

    /** Where no reading misses by more squared sigmas, no new event is sought. */
    private static final double QUIET_MISFIT = 9;

    private static final int MOST_EVENTS = 12;

    private final Rig rig;
    private final AnchorReading[] anchors;
    private final RigBelief prior;
    private final Kind[][] kind;
    private final double[][] pathM;
    private final double[][] varianceM2;
    private final double[] ownM2;
    private final double[] portLog;
    private final double[] scratch;
    private double allLog;
    private int changedAnchors;
    private int heard;
    private boolean quiet;

    RoundFit(Rig rig, AnchorReading[] anchors) {
        this.rig = rig;
        this.anchors = anchors;
        prior = new RigBelief(rig);
        kind = new Kind[anchors.length][rig.ports()];
        pathM = new double[anchors.length][rig.ports()];
        varianceM2 = new double[anchors.length][rig.ports()];
        ownM2 = new double[anchors.length];
        portLog = new double[rig.ports()];
        scratch = new double[Math.max(anchors.length, rig.ports())];
    }

    /** Fits the anchors that are heard, about their mean time, given what was known before them. */
    void fit(Round before, double timeS, RigBelief belief, Events events) {
        predict(before, timeS);
        screen(before.trend, timeS);
        changedAnchors = 0;
        for (int r = 0; r < anchors.length; r++) {
            changedAnchors += Math.abs(sharedChangeM(r)) > UNCHANGED_M ? 1 : 0;
        }
        events.copyFrom(before.events);
        events.clearJumps();
        double best = weigh(before.events, events, belief);
        for (int step = 0; step < MOST_EVENTS; step++) {
            boolean seeks = !quiet;
            int choice = -1;
            boolean tried = false;
            for (int event = 0; event < events.count(); event++) {
                if ((seeks || events.has(event)) && isOpen(events, event)) {
                    tried = true;
                    events.toggle(event);
                    double logWeight = weigh(before.events, events, belief);
                    events.toggle(event);
                    choice = logWeight > best ? event : choice;
                    best = Math.max(best, logWeight);
                }
            }
            if (choice >= 0) {
                events.toggle(choice);
            }
            if (tried) {
                weigh(before.events, events, belief);
            }
            if (choice < 0) {
                return;
            }
        }
    }

    /** The mean of how much an anchor's paths have changed against what was expected; 0 if it was not heard. */
    double sharedChangeM(int anchor) {
        AnchorReading reading = anchors[anchor];
        double sumM = 0;
        int count = 0;
        for (int port = 0; port < rig.ports() && reading.heard; port++) {
            double expectedM = prior.pathM(port, reading.direction);
            if (reading.kind[port] == Kind.UNLIKE) {
                sumM += UNRECOGNIZED_M;
            } else if (reading.kind[port] == Kind.ALIKE) {
                // The slope says which cycle it is.
                double phaseM = reading.pathM[port] - expectedM;
                sumM += phaseM
                        + reading.cycleM[port]
                                * Math.rint((reading.delayM[port] - reading.pathM[port]) / reading.cycleM[port]);
            }
            count += reading.kind[port] == Kind.NOTHING ? 0 : 1;
        }
        return count == 0 ? 0 : sumM / count;
    }

    /** The log of the change in strength that a port's readings share. */
    double gainNp(int port) {
        return heard < TELLING_ANCHORS ? allLog : portLog[port];
    }

    /** Whether an anchor's reading at a port was fit to use, be it used or not. */
    boolean isAlike(int anchor, int port) {
        return kind[anchor][port] == Kind.ALIKE;
    }

    boolean isSpoilt(int anchor, int port) {
        return kind[anchor][port] == Kind.UNLIKE;
    }

    private void predict(Round before, double timeS) {
        prior.copyFrom(before.belief);
        // An anchor that has moved must not pass for drift just because the wait has been long.
        boolean suspects = true;
        for (int r = 0; r < anchors.length; r++) {
            suspects &= !anchors[r].heard || before.events.has(before.events.badAnchor(r));
        }
        double meanM2 = 0;
        for (int port = 0; port < rig.ports(); port++) {
            double wanderM2 = (suspects ? before.trend.usualVarianceM2(port) : before.trend.varianceM2(port, timeS))
                    * (before.trend.isStarted() ? TREND_FACTOR : 1);
            prior.meanM[prior.drift(port)] += before.trend.changeM(port, timeS);
            prior.covarianceM2[prior.drift(port)][prior.drift(port)] += wanderM2 + READING_M * READING_M;
            meanM2 += wanderM2 / rig.ports();
        }
        for (int aerial = 0; aerial < rig.aerials(); aerial++) {
            prior.widenCable(aerial, rig.receives(aerial) ? 0 : meanM2);
            prior.widenShift(aerial, prior.shiftM(aerial) > 0 ? SETTLING_M * SETTLING_M : 0);
        }
    }

    /** Spoils the readings whose strength or delay has changed too much, and brings the rest to the round's time. */
    private void screen(DriftTrend trend, double timeS) {
        heard = 0;
        for (AnchorReading anchor : anchors) {
            heard += anchor.heard ? 1 : 0;
        }
        allLog = typicalStrengths();
        for (int r = 0; r < anchors.length; r++) {
            AnchorReading anchor = anchors[r];
            ownM2[r] = ANCHOR_M * ANCHOR_M;
            for (int port = 0; port < rig.ports(); port++) {
                kind[r][port] = anchor.heard ? anchor.kind[port] : Kind.NOTHING;
                if (kind[r][port] == Kind.ALIKE) {
                    double offNp = Math.abs(anchor.logAmplitude[port] - gainNp(port));
                    double mostM = MOST_CYCLE_SHARE * anchor.cycleM[port]
                            + DELAY_SIGMAS * Math.sqrt(anchor.delayVarianceM2[port]);
                    boolean spoilt = offNp > SPOILT_NP
                            || Math.abs(portLog[port] - allLog) > SPOILT_PORT_NP
                            || Math.abs(anchor.delayM[port] - prior.pathM(port, anchor.direction)) > mostM;
                    // What changes a ray's strength changes its phase about as much.
                    double shadedM = Math.max(0, offNp - FREE_NP) * anchor.cycleM[port] / (2 * Math.PI);
                    ownM2[r] += spoilt
                            ? 0
                            : SHARED_CHANGE_FACTOR * (anchor.changedM2[port] + shadedM * shadedM) / rig.ports();
                    kind[r][port] = spoilt ? Kind.UNLIKE : Kind.ALIKE;
                    pathM[r][port] =
                            anchor.pathM[port] - trend.changeM(port, anchor.timeS) + trend.changeM(port, timeS);
                    varianceM2[r][port] = anchor.varianceM2[port]
                            + READING_M * READING_M
                            + shadedM * shadedM
                            + trend.varianceOver(port, anchor.timeS - timeS);
                }
            }
        }
    }

    /** Finds each port's median change of strength, and returns the median of those, which a change of power explains. */
    private double typicalStrengths() {
        for (int port = 0; port < portLog.length; port++) {
            int count = 0;
            for (AnchorReading anchor : anchors) {
                if (anchor.heard && anchor.kind[port] == Kind.ALIKE) {
                    scratch[count++] = anchor.logAmplitude[port];
                }
            }
            portLog[port] = median(count);
        }
        int count = 0;
        for (double log : portLog) {
            if (!Double.isNaN(log)) {
                scratch[count++] = log;
            }
        }
        return median(count);
    }

    /** Of an even number it is the stronger one, since things in the way weaken a ray. */
    private double median(int count) {
        Arrays.sort(scratch, 0, count);
        return count == 0 ? Double.NaN : scratch[count / 2];
    }

    /** Whether this round can say anything of an event. A change at one anchor alone is never laid to the transmitter. */
    private boolean isOpen(Events events, int event) {
        int ports = 0;
        int touchedPorts = 0;
        for (int port = 0; port < rig.ports(); port++) {
            boolean read = false;
            for (int r = 0; r < anchors.length; r++) {
                read |= kind[r][port] != Kind.NOTHING;
                if (kind[r][port] != Kind.NOTHING && (event == events.lostPort(port) || event == events.badAnchor(r))) {
                    return true;
                }
            }
            ports += read ? 1 : 0;
            touchedPorts +=
                    read && events.isJump(event) && (event == events.bump() || rig.uses(port, event % rig.aerials()))
                            ? 1
                            : 0;
        }
        return touchedPorts > 0 && (changedAnchors > 1 || touchedPorts < ports);
    }

    /** Runs the filter under these events, and returns the log of their weight. */
    private double weigh(Events before, Events events, RigBelief into) {
        into.copyFrom(prior);
        quiet = true;
        double log = 0;
        double jumpsLog = cost(before, events, events.bump(), JUMP_LOG);
        if (events.has(events.bump())) {
            into.widenAllShifts(KNOCK_M * KNOCK_M);
        }
        int disturbances = 0;
        for (int aerial = 0; aerial < rig.aerials(); aerial++) {
            into.widenShift(aerial, events.has(events.bump()) ? TWIST_M * TWIST_M : 0);
            boolean both = heard < TELLING_ANCHORS && events.hasJumped(aerial);
            if (both || events.has(events.knock(aerial))) {
                into.widenShift(aerial, KNOCK_M * KNOCK_M);
            }
            if (both || events.has(events.cableJump(aerial))) {
                into.widenCable(aerial, CABLE_JUMP_M * CABLE_JUMP_M);
            }
            // The round after a jump may still take it back.
            jumpsLog += cost(before, events, events.knock(aerial), JUMP_LOG)
                    + cost(before, events, events.cableJump(aerial), JUMP_LOG);
        }
        for (int port = 0; port < rig.ports(); port++) {
            log -= cost(before, events, events.lostPort(port), LOST_PORT_LOG);
        }
        for (int r = 0; r < anchors.length; r++) {
            log -= cost(before, events, events.badAnchor(r), BAD_ANCHOR_LOG);
            boolean disturbed = events.has(events.badAnchor(r)) && !before.has(events.badAnchor(r));
            into.nextAnchor(ownM2[r]);
            for (int port = 0; port < rig.ports(); port++) {
                boolean excused = events.has(events.badAnchor(r)) || events.has(events.lostPort(port));
                if (kind[r][port] == Kind.UNLIKE && !excused) {
                    log -= anchors.length == 1 ? LONE_SPOILT_LOG : SPOILT_LOG;
                    quiet = false;
                    disturbed = true;
                } else if (kind[r][port] == Kind.ALIKE && excused) {
                    log -= Math.log(anchors[r].cycleM[port]);
                } else if (kind[r][port] == Kind.ALIKE) {
                    log += into.update(
                            port, anchors[r].direction, pathM[r][port], varianceM2[r][port], anchors[r].cycleM[port]);
                    quiet &= into.misfit() < QUIET_MISFIT;
                }
            }
            disturbances += disturbed ? 1 : 0;
        }
        // Someone who shadows some anchors bends the others' phases too, so a jump then needs more proof.
        return log - jumpsLog * (1 + disturbances);
    }

    private static double cost(Events before, Events events, int event, double freshLog) {
        return !events.has(event) ? 0 : before.has(event) ? LASTING_LOG : freshLog;
    }
}

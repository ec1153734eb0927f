package org.rfind.internal.anchors;

import java.util.Arrays;
import java.util.List;
import org.rfind.AnchorCondition;
import org.rfind.AntennaCondition;
import org.rfind.Sweep;
import org.rfind.internal.calibration.AnchorChannel;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;

/**
 * Gathers anchors' sweeps into rounds, and says what they show of the rig. A round ends when an anchor comes again. Until then it
 * is fitted anew from the round before, so that one anchor's word is never final. Ports and aerials are those of the calibrated
 * rig. It allocates only to look for swapped cables, and serves one thread.
 */
public final class AnchorWatch {
    /** A shift under the first is not worth telling, and one over the second changes the echoes too much to be measured. */
    private static final double LEAST_SHIFT_M = 0.005;

    private static final double MOST_SHIFT_M = 0.07;

    /** A smaller change of strength is as likely to be someone nearby. */
    private static final double LEAST_GAIN_NP = 0.15;

    /** An anchor is silent once it has missed so many rounds, or so many of their intervals, but no sooner than the time. */
    private static final int SILENT_ROUNDS = 3;

    private static final double SILENT_INTERVALS = 6;
    private static final double SOONEST_SILENT_S = 10;

    /** Sweeps that have no times count as this far apart. */
    private static final double UNTIMED_S = 1;

    private final Rig rig;
    private final int fold;
    private final AnchorReading[] anchors;
    private final RoundFit fit;
    private final Round before;
    private final Round now;
    /** By aerial: the anchors' mean direction. */
    private final double[][] middle;

    private final int[] missedRounds;
    private final int[] unanswered;
    private final double[] heardAtS;
    private final boolean[] everHeard;
    private final boolean[] disturbed;
    private final int[] swappedWith;
    private final double[] levelsM;
    private final boolean[] jumped;
    private double clockS = Double.NaN;
    /** When the last sweep of another tag was. After a pause, the first anchor must not make the rest look silent. */
    private double tagAtS = Double.NaN;

    private double roundAtS;
    private int lastAnchor = -1;
    private boolean fitted = true;
    private long version;

    /** The fold is 2 where phase is known only modulo π, and otherwise 1. */
    public AnchorWatch(Rig rig, List<AnchorChannel> channels, int fold) {
        this.rig = rig;
        this.fold = fold;
        anchors = channels.stream()
                .map(channel -> new AnchorReading(rig, channel, fold))
                .toArray(AnchorReading[]::new);
        fit = new RoundFit(rig, anchors);
        before = new Round(rig, anchors.length);
        now = new Round(rig, anchors.length);
        middle = new double[rig.aerials()][3];
        for (AnchorReading anchor : anchors) {
            for (int i = 0; i < 3 * middle.length; i++) {
                middle[i / 3][i % 3] += anchor.direction[i / 3][i % 3] / anchors.length;
            }
        }
        missedRounds = new int[anchors.length];
        unanswered = new int[anchors.length];
        heardAtS = new double[anchors.length];
        everHeard = new boolean[anchors.length];
        disturbed = new boolean[anchors.length];
        swappedWith = new int[rig.ports()];
        Arrays.fill(swappedWith, -1);
        levelsM = new double[rig.ports()];
        jumped = new boolean[rig.ports()];
    }

    /** Takes every sweep, in order, before it is located. */
    public void add(Sweep sweep) {
        boolean first = Double.isNaN(clockS);
        clockS = Double.isFinite(sweep.timeS()) ? sweep.timeS() : first ? 0 : clockS + UNTIMED_S;
        if (first) {
            Arrays.fill(heardAtS, clockS);
        }
        int anchor = indexOf(sweep.epc());
        if (anchor < 0) {
            tagAtS = clockS;
            lastAnchor = -1;
            fitRound();
            return;
        }
        // An anchor that is swept again at once, or before the others have had their turn, only renews its reading.
        boolean renews = now.trend.isSoon(clockS - roundAtS)
                && (anchor == lastAnchor || (!(tagAtS >= roundAtS) && !isComplete()));
        if (anchors[anchor].heard && !renews) {
            endRound();
        }
        roundAtS = heardCount() == 0 ? clockS : roundAtS;
        lastAnchor = anchor;
        anchors[anchor].measure(sweep, clockS);
        missedRounds[anchor] = 0;
        unanswered[anchor] = 0;
        heardAtS[anchor] = clockS;
        everHeard[anchor] = true;
        fitted = false;
        if (isComplete()) {
            fitRound();
        }
    }

    /** Notes that an anchor was asked for and did not answer. That changes no fix, so a replay of the sweeps need not know it. */
    public void missed(String epc) {
        int anchor = indexOf(epc);
        if (anchor >= 0) {
            unanswered[anchor]++;
        }
    }

    /** -1 for a tag that is no anchor. */
    public int indexOf(String epc) {
        for (int r = 0; r < anchors.length; r++) {
            if (anchors[r].channel.epc().equalsIgnoreCase(epc)) {
                return r;
            }
        }
        return -1;
    }

    /** It grows whenever {@link #addTerms} would give something new. */
    public long version() {
        return version;
    }

    /** What to take out of all of a port's paths, at the time of the last sweep. */
    public double levelM(int port) {
        return now.trend.levelM(port) + now.trend.changeM(port, clockS);
    }

    /** What the time since the last round may have added to that. Before any round, a rig counts as one without anchors. */
    public double levelVarianceM2(int port) {
        return now.trend.isStarted() ? now.trend.varianceM2(port, clockS) : 0;
    }

    /** Adds what {@link #levelM} leaves to a mean and a covariance of {@link RigTerms}. */
    public void addTerms(double[] termsM, double[][] covarianceM2) {
        RigBelief belief = now.belief;
        int count = belief.drift(rig.ports());
        for (int i = 0; i < count; i++) {
            termsM[term(i)] += belief.meanM[i];
            for (int j = 0; j < count; j++) {
                covarianceM2[term(i)][term(j)] += belief.covarianceM2[i][j];
            }
        }
        for (int port = 0; port < rig.ports(); port++) {
            termsM[RigTerms.ofPort(rig, port)] -= belief.pathM(port, middle);
            for (int other = 0; other < rig.ports(); other++) {
                covarianceM2[RigTerms.ofPort(rig, port)][RigTerms.ofPort(rig, other)] += now.disputedM * now.disputedM;
            }
        }
    }

    /** Whether the only anchor left has changed, which may be the transmitter's doing as well as its own. */
    public boolean isDisputed() {
        return now.disputedM != 0;
    }

    /** The log of what a port's rays have gained since calibration. */
    public double gainNp(int port) {
        return now.gainNp[port];
    }

    public double driftM(int port) {
        return now.belief.meanM[now.belief.drift(port)];
    }

    public double shiftM(int aerial) {
        return now.belief.shiftM(aerial);
    }

    public double shiftM(int aerial, int axis) {
        return now.belief.meanM[RigBelief.shift(aerial, axis)];
    }

    /** The port whose cable this one seems to have, or -1. */
    public int swappedWith(int port) {
        return swappedWith[port];
    }

    public AntennaCondition conditionOf(int aerial) {
        boolean lost = false;
        boolean allLost = true;
        int users = 0;
        for (int port = 0; port < rig.ports(); port++) {
            if (rig.receive(port) == aerial && swappedWith[port] >= 0) {
                return AntennaCondition.SWAPPED;
            }
            if (rig.uses(port, aerial)) {
                boolean portLost = now.events.has(now.events.lostPort(port));
                lost |= portLost && rig.receive(port) == aerial;
                allLost &= portLost && swappedWith[port] < 0;
                users += rig.transmit(port) == aerial ? 1 : 0;
            }
        }
        double shiftM = now.belief.shiftM(aerial);
        if (lost || shiftM > MOST_SHIFT_M || (users > 0 && (allLost || (now.overwhelmed && !isSwapped())))) {
            return AntennaCondition.CHANGED;
        }
        return shiftM > LEAST_SHIFT_M ? AntennaCondition.SHIFTED : AntennaCondition.STEADY;
    }

    public AnchorCondition conditionOfAnchor(int anchor) {
        double silentS = Math.max(SOONEST_SILENT_S, SILENT_INTERVALS * now.trend.intervalS());
        if (Math.max(missedRounds[anchor], unanswered[anchor]) >= SILENT_ROUNDS
                || tagAtS - heardAtS[anchor] > silentS) {
            return AnchorCondition.SILENT;
        }
        return !everHeard[anchor]
                ? AnchorCondition.AWAITED
                : disturbed[anchor] ? AnchorCondition.DISTURBED : AnchorCondition.STEADY;
    }

    private int term(int state) {
        return state < 3 * rig.aerials()
                ? RigTerms.ofAerial(state / 3, state % 3)
                : RigTerms.ofPort(rig, state - 3 * rig.aerials());
    }

    private boolean isComplete() {
        boolean complete = true;
        for (int r = 0; r < anchors.length; r++) {
            complete &= anchors[r].heard || missedRounds[r] >= SILENT_ROUNDS;
        }
        return complete;
    }

    /** The change at the only anchor that is left, if that is spoilt; otherwise 0. */
    private double findDisputeM() {
        int alive = 0;
        double changeM = 0;
        for (int r = 0; r < anchors.length; r++) {
            if (missedRounds[r] < SILENT_ROUNDS) {
                alive++;
                changeM = now.events.has(now.events.badAnchor(r)) ? fit.sharedChangeM(r) : 0;
            }
        }
        return alive == 1 ? changeM : 0;
    }

    private void endRound() {
        fitRound();
        before.copyFrom(now);
        for (int r = 0; r < anchors.length; r++) {
            missedRounds[r] += anchors[r].heard ? 0 : 1;
            anchors[r].heard = false;
        }
    }

    private void fitRound() {
        if (fitted) {
            return;
        }
        fitted = true;
        version++;
        double timeS = meanTimeS();
        fit.fit(before, timeS, now.belief, now.events);
        now.overwhelmed = isOverwhelmed();
        now.disputedM = findDisputeM();
        System.arraycopy(before.gainNp, 0, now.gainNp, 0, rig.ports());
        if (!now.overwhelmed && findLevels()) {
            now.trend.follow(before.trend, timeS, levelsM, jumped);
        } else {
            now.belief.copyFrom(before.belief);
            now.trend.copyFrom(before.trend);
        }
        boolean suspect = now.overwhelmed;
        for (int port = 0; port < rig.ports(); port++) {
            suspect |= now.events.has(now.events.lostPort(port));
        }
        if (!suspect) {
            Arrays.fill(swappedWith, -1);
        } else if (heardCount() > 1) {
            Swaps.find(rig, anchors, fold, swappedWith);
        }
        for (int r = 0; r < anchors.length; r++) {
            disturbed[r] = anchors[r].heard ? isSpoilt(r) && !now.overwhelmed : disturbed[r];
        }
    }

    /** Whether over two thirds of the anchors are spoilt, or over half are and the rest agree only with a rig that has just jumped. */
    private boolean isOverwhelmed() {
        int alive = 0;
        int bad = 0;
        for (int r = 0; r < anchors.length; r++) {
            if (missedRounds[r] < SILENT_ROUNDS) {
                alive++;
                bad += isSpoilt(r) ? 1 : 0;
            }
        }
        boolean anyJump = false;
        for (int aerial = 0; aerial < rig.aerials(); aerial++) {
            anyJump |= now.events.hasJumped(aerial);
        }
        return bad > 1 && (3 * bad > 2 * alive || (anyJump && 2 * bad > alive));
    }

    /** Finds the levels and the gains, and returns whether any port had a reading that was used. */
    private boolean findLevels() {
        boolean any = false;
        for (int port = 0; port < levelsM.length; port++) {
            boolean used = false;
            for (int r = 0; r < anchors.length; r++) {
                used |= fit.isAlike(r, port) && !now.events.has(now.events.badAnchor(r));
            }
            used &= !now.events.has(now.events.lostPort(port));
            levelsM[port] = used ? now.belief.pathM(port, middle) : Double.NaN;
            jumped[port] = now.events.hasJumped(rig.transmit(port)) || now.events.hasJumped(rig.receive(port));
            if (used) {
                now.gainNp[port] = Math.abs(fit.gainNp(port)) < LEAST_GAIN_NP ? 0 : fit.gainNp(port);
            }
            any |= used;
        }
        return any;
    }

    /** A lost port is not counted against an anchor. */
    private boolean isSpoilt(int anchor) {
        boolean spoilt = now.events.has(now.events.badAnchor(anchor));
        for (int port = 0; port < rig.ports(); port++) {
            spoilt |= fit.isSpoilt(anchor, port) && !now.events.has(now.events.lostPort(port));
        }
        return spoilt;
    }

    private boolean isSwapped() {
        for (int other : swappedWith) {
            if (other >= 0) {
                return true;
            }
        }
        return false;
    }

    private int heardCount() {
        int count = 0;
        for (AnchorReading anchor : anchors) {
            count += anchor.heard ? 1 : 0;
        }
        return count;
    }

    private double meanTimeS() {
        double sinceS = 0;
        for (AnchorReading anchor : anchors) {
            sinceS += anchor.heard ? anchor.timeS - clockS : 0;
        }
        return clockS + sinceS / heardCount();
    }
}

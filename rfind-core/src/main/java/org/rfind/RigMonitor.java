package org.rfind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.estimate.FixEstimate;
import org.rfind.internal.Text;
import org.rfind.internal.anchors.AnchorWatch;
import org.rfind.internal.anchors.StrayWatch;
import org.rfind.internal.rig.Rig;

/** Keeps a {@link Locator}'s {@link RigState}, and tells a listener when it changes. It allocates only then, or when it is asked. */
final class RigMonitor {
    /** A further shift of this much is news. */
    private static final double NEWS_M = 0.005;

    /** The share of shadowed fixes is a running mean over about five. It is lasting above the first level, until it is under the second. */
    private static final double SHADOW_MEMORY_SHARE = 0.2;

    private static final double LASTING_SHADOW_SHARE = 0.8;
    private static final double PASSED_SHADOW_SHARE = 0.3;

    /** An antenna is silent once it has missed so many sweeps in a row. */
    private static final int SILENT_SWEEPS = 30;

    private final Site site;
    private final Rig rig;
    private final @Nullable FittedRig fitted;
    private final @Nullable AnchorWatch watch;
    private final StrayWatch strays;
    private final Consumer<RigState> listener;
    private final double[] straySigmas;

    /** By the site's aerial: its index in the calibrated rig, and a port that receives with it or else -1. */
    private final int[] calibratedAerial;

    private final int[] receivingPort;
    /** By the site's anchor: its index in the watch, or -1. */
    private final int[] watchedAnchor;

    private final AntennaCondition[] antennas;
    private final AnchorCondition[] anchors;
    private final double[] toldShiftM;
    private final int[] deafSweeps;
    private double shadowedShare;
    private boolean lastingShadow;

    RigMonitor(Site site, @Nullable FittedRig fitted, Consumer<RigState> listener) {
        this.site = site;
        this.fitted = fitted;
        this.listener = listener;
        rig = new Rig(site);
        AnchorWatch anchorWatch = fitted == null ? null : fitted.watch();
        watch = anchorWatch;
        strays = new StrayWatch(rig.ports());
        straySigmas = new double[rig.ports()];
        calibratedAerial = new int[rig.aerials()];
        receivingPort = new int[rig.aerials()];
        Arrays.fill(receivingPort, -1);
        for (int port = rig.ports() - 1; port >= 0; port--) {
            receivingPort[rig.receive(port)] = port;
            if (fitted != null) {
                calibratedAerial[rig.transmit(port)] = fitted.rig().transmit(fitted.calibratedPort(port));
                calibratedAerial[rig.receive(port)] = fitted.rig().receive(fitted.calibratedPort(port));
            }
        }
        watchedAnchor = site.anchors().stream()
                .mapToInt(epc -> anchorWatch == null ? -1 : anchorWatch.indexOf(epc))
                .toArray();
        antennas = new AntennaCondition[rig.aerials()];
        anchors = new AnchorCondition[watchedAnchor.length];
        deafSweeps = new int[rig.ports()];
        toldShiftM = new double[rig.aerials()];
        refresh();
    }

    /** Whether fixes are ambiguous while an antenna is so. */
    static boolean breaks(AntennaCondition condition) {
        return condition == AntennaCondition.CHANGED || condition == AntennaCondition.SWAPPED;
    }

    /** Takes every sweep, in order, before it is located. */
    void add(Sweep sweep) {
        if (watch != null) {
            watch.add(sweep);
            tell();
        }
    }

    /** Takes every fix. Spare antennas stand in where no anchor is in use. */
    void add(FixEstimate fix) {
        for (int a = 0; a < straySigmas.length; a++) {
            straySigmas[a] = fix.leftOut(a) == LeftOut.DISAGREES ? Double.POSITIVE_INFINITY : fix.straySigmas(a);
        }
        strays.add(straySigmas);
        boolean anyHeard = false;
        for (int a = 0; a < deafSweeps.length; a++) {
            anyHeard |= !isDeaf(fix, a);
        }
        for (int a = 0; a < deafSweeps.length && anyHeard; a++) {
            deafSweeps[a] = isDeaf(fix, a) ? Math.min(SILENT_SWEEPS, deafSweeps[a] + 1) : 0;
        }
        if (fix.status() != Status.NO_FIX && !restsOnBroken(fix)) {
            shadowedShare += SHADOW_MEMORY_SHARE * ((fix.isShadowed() ? 1 : 0) - shadowedShare);
        }
        tell();
    }

    void missed(String epc) {
        if (watch != null) {
            watch.missed(epc);
            tell();
        }
    }

    boolean isBroken(int port) {
        return breaks(antennas[rig.transmit(port)]) || breaks(antennas[rig.receive(port)]);
    }

    /** A broken antenna that gave a fix nothing at all does it no harm. */
    boolean restsOnBroken(FixEstimate fix) {
        for (int port = 0; port < rig.ports(); port++) {
            if (isBroken(port) && !isDeaf(fix, port)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isDeaf(FixEstimate fix, int port) {
        return fix.leftOut(port) == LeftOut.NO_READS || fix.leftOut(port) == LeftOut.NO_SIGNAL;
    }

    RigState state() {
        List<AntennaState> states = new ArrayList<>();
        List<String> warnings = new ArrayList<>(fitted == null ? List.of() : fitted.warnings());
        for (int aerial = 0; aerial < antennas.length; aerial++) {
            int port = receivingPort[aerial];
            double driftM = watch == null || fitted == null || port < 0 ? 0 : watch.driftM(fitted.calibratedPort(port));
            states.add(new AntennaState(
                    rig.name(aerial),
                    antennas[aerial],
                    driftM,
                    new Vec3(shiftM(aerial, 0), shiftM(aerial, 1), shiftM(aerial, 2))));
            warnOf(aerial, states.get(aerial), warnings);
        }
        warnOfStrays(warnings);
        if (lastingShadow && Arrays.stream(antennas).noneMatch(RigMonitor::breaks)) {
            warnings.add(
                    "fixes keep being ambiguous because their rays are not as strong as the calibration expects; look for"
                            + " something in front of the transmit antenna, a change of power or gain, or tags that need tag_strength_sigma_db");
        }
        Map<String, AnchorCondition> byEpc = new LinkedHashMap<>();
        for (int anchor = 0; anchor < anchors.length; anchor++) {
            byEpc.put(site.anchors().get(anchor), anchors[anchor]);
            warnOf(site.anchors().get(anchor), anchors[anchor], warnings);
        }
        return new RigState(states, byEpc, warnings);
    }

    private void tell() {
        if (refresh()) {
            listener.accept(state());
        }
    }

    /** Brings the conditions up to date, and returns whether there is news. An anchor's first sweep is none. */
    private boolean refresh() {
        boolean lasting = shadowedShare > (lastingShadow ? PASSED_SHADOW_SHARE : LASTING_SHADOW_SHARE);
        boolean news = lasting != lastingShadow;
        lastingShadow = lasting;
        boolean anchored = false;
        for (int anchor = 0; anchor < anchors.length; anchor++) {
            AnchorCondition condition = watch == null || watchedAnchor[anchor] < 0
                    ? AnchorCondition.UNUSABLE
                    : watch.conditionOfAnchor(watchedAnchor[anchor]);
            news |= condition != anchors[anchor]
                    && !(anchors[anchor] == AnchorCondition.AWAITED && condition == AnchorCondition.STEADY);
            anchored |= condition == AnchorCondition.STEADY;
            anchors[anchor] = condition;
        }
        for (int aerial = 0; aerial < antennas.length; aerial++) {
            AntennaCondition condition =
                    watch == null ? AntennaCondition.STEADY : watch.conditionOf(calibratedAerial[aerial]);
            if (!anchored
                    && !breaks(condition)
                    && receivingPort[aerial] >= 0
                    && strays.disagrees(receivingPort[aerial])) {
                condition = AntennaCondition.DISAGREES;
            }
            if (!breaks(condition)
                    && receivingPort[aerial] >= 0
                    && deafSweeps[receivingPort[aerial]] == SILENT_SWEEPS) {
                condition = AntennaCondition.SILENT;
            }
            double shiftM = watch == null ? 0 : watch.shiftM(calibratedAerial[aerial]);
            if (condition != antennas[aerial] || Math.abs(shiftM - toldShiftM[aerial]) > NEWS_M) {
                news = true;
                antennas[aerial] = condition;
                toldShiftM[aerial] = shiftM;
            }
        }
        return news;
    }

    private double shiftM(int aerial, int axis) {
        return watch == null ? 0 : watch.shiftM(calibratedAerial[aerial], axis);
    }

    private void warnOf(int aerial, AntennaState state, List<String> into) {
        String name = rig.describe(aerial);
        switch (state.condition()) {
            case SHIFTED ->
                into.add(name + " has moved by about " + Text.fixed(100 * toldShiftM[aerial], 1)
                        + " cm since calibration, and the anchors correct for that");
            case CHANGED ->
                into.add("look at " + name
                        + ": it or its cable has changed too much since calibration, or something is in front of"
                        + " it; fixes that use it are ambiguous until it is put back or calibrated again");
            case SWAPPED ->
                into.add("look at " + name + ": it seems to have the cable of antenna " + Text.quote(swappedId(aerial))
                        + "; fixes are ambiguous until the swapped cables are put back");
            case SILENT -> into.add("look at " + name + ": it has stopped hearing the tags that the others hear");
            case STEADY, DISAGREES -> {}
        }
    }

    private String swappedId(int aerial) {
        return watch == null || fitted == null
                ? ""
                : fitted.rig().site().antennaIds().get(watch.swappedWith(fitted.calibratedPort(receivingPort[aerial])));
    }

    /** One spare antenna shows that some path is wrong, but not which, so several may be named. */
    private void warnOfStrays(List<String> into) {
        String names = IntStream.range(0, antennas.length)
                .filter(aerial -> antennas[aerial] == AntennaCondition.DISAGREES)
                .mapToObj(rig::describe)
                .collect(Collectors.joining(" or "));
        if (!names.isEmpty()) {
            into.add("look at " + names
                    + ": its paths keep disagreeing with the others', so it or its cable has changed since"
                    + " calibration, or something is in front of it");
        }
    }

    private void warnOf(String epc, AnchorCondition condition, List<String> into) {
        String name = "anchor " + Text.quote(epc);
        switch (condition) {
            case DISTURBED ->
                into.add(name
                        + (watch != null && watch.isDisputed()
                                ? " has moved or is shadowed, or else the transmit antenna or its cable has changed; no other anchor can say which, so the sigmas allow for both"
                                : " has moved or is shadowed, and is not used for now"));
            case SILENT -> into.add(name + " has fallen silent");
            case UNUSABLE ->
                into.add(name + " is not used: " + (fitted == null ? "there is no calibration" : fitted.whyUnusable()));
            case AWAITED, STEADY -> {}
        }
    }
}

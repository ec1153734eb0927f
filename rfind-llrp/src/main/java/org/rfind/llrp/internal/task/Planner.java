package org.rfind.llrp.internal.task;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfind.internal.Text;
import org.rfind.llrp.internal.session.Settings;
import org.rfind.llrp.internal.wire.Capabilities;
import org.rfind.llrp.internal.wire.Channels;
import org.rfind.llrp.internal.wire.Mode;
import org.rfind.llrp.internal.wire.RoSpec;
import org.rfind.radio.RadioException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fits the user's settings to what a reader can do, or says what it offers instead. */
final class Planner {
    private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

    /** Readers round their link frequencies, as 170,600 Hz for 170,667. Gen2 allows a tag at least twice this error. */
    private static final double BLF_TOLERANCE = 0.02;

    /** The dense-reader link, which nearly every reader has, and which reaches far. */
    private static final int USUAL_CYCLES_PER_BIT = 4;

    private static final double USUAL_BLF_HZ = 256e3;
    private static final int MOST_MODES_LISTED = 64;

    private final Settings settings;
    private final Capabilities reader;

    Planner(Settings settings, Capabilities reader) {
        this.settings = settings;
        this.reader = reader;
    }

    /** The user's mode, or else the fixed one that is most like the usual. */
    Mode usualMode() {
        return chosenMode()
                .or(() -> fixedModes()
                        .min(Comparator.comparing((Mode mode) -> mode.cyclesPerBit() != USUAL_CYCLES_PER_BIT)
                                .thenComparingDouble(mode -> blfError(mode, USUAL_BLF_HZ))))
                .orElseThrow(() -> noMode("no fixed mode"));
    }

    /** The fixed mode of a listener's link. The user's is trusted on its frequency, which makers list in different ways. */
    Mode modeOf(int cyclesPerBit, double blfHz) {
        Optional<Mode> chosen = chosenMode();
        String link = Mode.describe(cyclesPerBit, blfHz);
        Mode found = (chosen.isPresent() ? chosen.stream() : fixedModes())
                .filter(mode -> mode.cyclesPerBit() == cyclesPerBit)
                .filter(mode -> chosen.isPresent() || blfError(mode, blfHz) <= BLF_TOLERANCE)
                .min(Comparator.comparingDouble(mode -> blfError(mode, blfHz)))
                .orElseThrow(() -> noMode("no fixed mode "
                        + chosen.map(mode -> mode.id() + " ").orElse("") + "with the listener's link, " + link));
        if (blfError(found, blfHz) > BLF_TOLERANCE) {
            settings.warn("runs mode " + found + ", but the listener expects " + link);
        }
        return found;
    }

    RoSpec roSpec(Mode mode, boolean withPhase) {
        int highestPort = Collections.max(settings.ports());
        if (highestPort > reader.ports()) {
            throw settings.failure("has no port " + highestPort + "; its ports are 1 to " + reader.ports());
        }
        Channels channels = reader.channels();
        if (!channels.hops() && settings.channelIndex() > channels.size()) {
            throw settings.failure(
                    "has no channel " + settings.channelIndex() + "; its channels are 1 to " + channels.size());
        }
        Capabilities.Power power = power();
        int channelIndex = channels.hops() ? 1 : settings.channelIndex();
        LOG.info(
                "Running {} ({}) in mode {} at {} dBm, on ports {} and {}",
                settings.reader(),
                reader.model(),
                mode,
                power.dbm(),
                settings.ports(),
                channels.hops()
                        ? channels.size() + " channels"
                        : Text.megahertz(channels.frequenciesHz().get(channelIndex - 1)));
        return new RoSpec(
                reader.vendor(),
                settings.ports(),
                channels.tableId(),
                channelIndex,
                power.index(),
                mode.id(),
                withPhase);
    }

    private Capabilities.Power power() {
        Comparator<Capabilities.Power> byLevel = Comparator.comparingDouble(Capabilities.Power::dbm);
        return reader.powers().stream()
                .filter(power -> power.dbm() <= settings.powerDbm())
                .max(byLevel)
                .orElseThrow(() -> settings.failure("cannot send as little as " + Text.number(settings.powerDbm())
                        + " dBm; its least is "
                        + Text.number(Collections.min(reader.powers(), byLevel).dbm()) + " dBm"));
    }

    private Optional<Mode> chosenMode() {
        if (settings.modeId().isEmpty()) {
            return Optional.empty();
        }
        int id = settings.modeId().getAsInt();
        return Optional.of(fixedModes()
                .filter(mode -> mode.id() == id)
                .findFirst()
                .orElseThrow(() -> noMode("no fixed mode " + id)));
    }

    private Stream<Mode> fixedModes() {
        return reader.modes().stream().filter(mode -> !mode.automatic());
    }

    private RadioException noMode(String lack) {
        return settings.failure("has " + lack + "; its modes are "
                + reader.modes().stream()
                        .limit(MOST_MODES_LISTED)
                        .map(Mode::toString)
                        .collect(Collectors.joining(", ")));
    }

    private static double blfError(Mode mode, double blfHz) {
        return Math.abs(mode.blfHz() / blfHz - 1);
    }
}

package org.rfind.gen2;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.Limits;
import org.rfind.Site;
import org.rfind.gen2.internal.dwell.DwellPlan;
import org.rfind.gen2.internal.dwell.DwellRecorder;
import org.rfind.gen2.internal.dwell.LiveListener;
import org.rfind.gen2.internal.dwell.RecordedListener;
import org.rfind.internal.Checks;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioRules;
import org.rfind.source.Inventory;
import org.rfind.source.ReadSource;
import org.rfind.source.TagReader;

/**
 * Makes a source of reads from a radio that listens along while another reader powers and inventories the tags.
 *
 * <pre>{@code
 * ReadSource source = ListeningSource.builder(radio).rules(rules).inventory(commercialReader).build();
 * }</pre>
 *
 * <p>It hears no command. It learns EPCs where a tone is strong, or takes them from the {@link Inventory} and from the {@link
 * TagReader}'s choice of tags, and finds them by correlation on tones that are too weak to decode. One pass over the tones gives a
 * sweep of every tag. That takes seconds, in which the tags must keep still. It counts what {@link ListeningCounter} lists.
 */
public final class ListeningSource {
    private ListeningSource() {}

    /** The source takes the radio and any inventory over once it is built, and closes them. */
    public static Builder builder(ListeningRadio radio) {
        return new Builder(radio);
    }

    /**
     * Plays a SigMF recording, in the layout that docs/formats.md gives. A job ends with the recording at the latest.
     *
     * @param link the other reader's; only its line code and frequency matter
     * @throws BadInputException if the recording does not fit the site or the link
     */
    public static ReadSource replay(Path recording, Site site, LinkProfile link) throws IOException {
        return RecordedListener.open(recording, link, site.antennaIds());
    }

    /** Collects a listener's settings. It serves one thread. */
    public static final class Builder {
        private final ListeningRadio radio;
        private LinkProfile link = LinkProfile.of(Encoding.MILLER_4, 274e3);
        private @Nullable RadioRules rules;
        private @Nullable HopPlan hopPlan;
        private @Nullable Inventory inventory;
        private @Nullable Double eirpDbm;
        private OptionalDouble stayS = OptionalDouble.empty();
        private int mostTones = Limits.MAX_TONES;

        private Builder(ListeningRadio radio) {
            this.radio = radio;
        }

        /** The other reader's link, of which only the line code and frequency matter. The default is Miller-4 at 274 kHz. */
        public Builder link(LinkProfile link) {
            this.link = link;
            return this;
        }

        /** Needed for a radio that radiates. They govern the tones; the other reader answers for its own carrier. */
        public Builder rules(RadioRules rules) {
            this.rules = rules;
            return this;
        }

        /** The default is the rules' own plan outside the radio's stop band, starting with the tones nearest to that. */
        public Builder hopPlan(HopPlan plan) {
            hopPlan = plan;
            return this;
        }

        /** A reader to run on the link during each job, and to take EPCs from. Without one, something else must keep the tags answering. */
        public Builder inventory(Inventory reader) {
            inventory = reader;
            return this;
        }

        /**
         * The mean of all the tones of a dwell together. The default is -3 dBm, or less where the rules or the radio ask. It is lowered,
         * with a warning, where their peak would break the rules.
         */
        public Builder sensingEirpDbm(double dbm) {
            eirpDbm = Checks.finite("the sensing EIRP", dbm);
            return this;
        }

        /** The most tones to send at once, which then share the power. The default is as many as the radio can. */
        public Builder tonesPerDwell(int most) {
            mostTones = Checks.between("the tones in a dwell", most, 1, Limits.MAX_TONES);
            return this;
        }

        /** How long each antenna is heard on each tone. The default lets every known tag, and at least twelve, answer two or three times. */
        public Builder stay(Duration time) {
            stayS = OptionalDouble.of(Checks.between("the stay in seconds", Physics.seconds(time), 0.005, 60));
            return this;
        }

        /**
         * Builds the source. Nothing is sent yet.
         *
         * @throws BadInputException if the settings break the rules or cannot work on this radio, with the numbers
         */
        public ReadSource build() {
            return new LiveListener(radio, plan(), inventory, null);
        }

        /** As {@link #build}, and the source also records all that it hears, for {@link ListeningSource#replay}. */
        public ReadSource buildRecording(Path recording) throws IOException {
            return new LiveListener(radio, plan(), inventory, new DwellRecorder(recording, radio.capabilities()));
        }

        private DwellPlan plan() {
            return new DwellPlan(
                    new DwellPlan.Settings(link, rules, hopPlan, eirpDbm, mostTones, stayS), radio.capabilities());
        }
    }
}

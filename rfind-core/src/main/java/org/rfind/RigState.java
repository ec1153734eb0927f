package org.rfind;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rfind.internal.Text;

/** What has become of a rig since its calibration, as far as its anchors and its spare antennas show. Immutable. */
public final class RigState {
    private final List<AntennaState> antennas;
    private final Map<String, AnchorCondition> anchors;
    private final List<String> warnings;

    RigState(List<AntennaState> antennas, Map<String, AnchorCondition> anchors, List<String> warnings) {
        this.antennas = List.copyOf(antennas);
        this.anchors = Collections.unmodifiableMap(new LinkedHashMap<>(anchors));
        this.warnings = List.copyOf(warnings);
    }

    /** Each of the site's antennas once, those that only transmit included. */
    public List<AntennaState> antennas() {
        return antennas;
    }

    /**
     * The one with this {@linkplain AntennaState#name name}.
     *
     * @throws BadInputException if there is none
     */
    public AntennaState antenna(String name) {
        return antennas.stream()
                .filter(antenna -> antenna.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown antenna " + Text.quote(name) + "; the rig has "
                        + antennas.stream().map(AntennaState::name).collect(Collectors.joining(", "))));
    }

    /** The site's anchors, by EPC. */
    public Map<String, AnchorCondition> anchors() {
        return anchors;
    }

    /** Whether an antenna has changed past correction, so that fixes which use it are ambiguous until someone sees to it. */
    public boolean isBroken() {
        return antennas.stream().map(AntennaState::condition).anyMatch(RigMonitor::breaks);
    }

    /** A line for people about each thing to look at. It is empty while all is well. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return warnings.isEmpty() ? "the rig is as it was calibrated" : String.join("; ", warnings);
    }
}

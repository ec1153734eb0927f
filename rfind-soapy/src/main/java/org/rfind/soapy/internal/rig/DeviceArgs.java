package org.rfind.soapy.internal.rig;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** SoapySDR's device arguments, {@code key=value,key=value}. Immutable. */
public final class DeviceArgs {
    private final Map<String, String> pairs = new LinkedHashMap<>();
    private final String driver;

    public DeviceArgs(String text) {
        // C would stop reading at a NUL, perhaps before the driver's name.
        Checks.require(
                text.chars().noneMatch(Character::isISOControl), "the device arguments hold a control character");
        for (String pair : text.split(",", -1)) {
            if (pair.isBlank()) {
                continue;
            }
            String[] sides = pair.split("=", 2);
            Checks.require(
                    sides.length == 2 && !sides[0].isBlank() && !sides[1].isBlank(),
                    "a device argument must be key=value, as in driver=lime, not " + Text.quote(pair.strip()));
            Checks.require(
                    pairs.put(sides[0].strip(), sides[1].strip()) == null,
                    "the device arguments have " + Text.quote(sides[0].strip()) + " twice");
        }
        String named = pairs.get("driver");
        if (named == null) {
            throw new BadInputException("the device arguments need driver=, as in driver=lime; without it SoapySDR asks"
                    + " every driver to search, and opens whatever it finds first");
        }
        driver = named;
    }

    public String driver() {
        return driver;
    }

    /** The text for SoapySDR, with these pairs where the user gave no value. */
    String withDefaults(Map<String, String> defaults) {
        Map<String, String> all = new LinkedHashMap<>(pairs);
        defaults.forEach(all::putIfAbsent);
        return all.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .collect(Collectors.joining(","));
    }
}

package org.rfind.cli.options;

import java.time.Duration;
import org.rfind.internal.Checks;

/** Checks an option that gives a time in seconds. */
public final class Seconds {
    private Seconds() {}

    public static Duration of(String option, double seconds) {
        return Duration.ofNanos(Math.round(Checks.between(option, seconds, 0, 1e9) * 1e9));
    }
}

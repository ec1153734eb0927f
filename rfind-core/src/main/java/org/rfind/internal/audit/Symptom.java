package org.rfind.internal.audit;

import java.util.Optional;
import org.rfind.Sweep;

/** Watches sweeps for one kind of mistake, in bounded memory. */
public interface Symptom {
    void add(Sweep sweep);

    /** A line for people that names the likely cause, if the sweeps so far show it. */
    Optional<String> warning();
}

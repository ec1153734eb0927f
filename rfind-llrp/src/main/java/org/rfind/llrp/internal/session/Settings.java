package org.rfind.llrp.internal.session;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.rfind.radio.RadioException;

/**
 * What the user chose.
 *
 * @param timeout for a connection, and for each answer
 */
public record Settings(
        Address address,
        List<Integer> ports,
        double powerDbm,
        OptionalInt modeId,
        int channelIndex,
        Duration keepalive,
        Duration timeout,
        Optional<Duration> giveUp,
        Consumer<String> warnings) {
    /** How every message starts. */
    public String reader() {
        return "the reader at " + address;
    }

    /** A failure whose text goes on from the reader's name. */
    public RadioException failure(String text) {
        return new RadioException(reader() + " " + text);
    }

    /** A warning whose text goes on from the reader's name. */
    public void warn(String text) {
        warnings.accept(reader() + " " + text);
    }
}

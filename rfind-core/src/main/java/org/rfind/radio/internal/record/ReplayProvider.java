package org.rfind.radio.internal.record;

import java.io.IOException;
import java.nio.file.Path;
import org.rfind.internal.Checks;
import org.rfind.radio.FrontendProvider;
import org.rfind.radio.RadioFrontend;
import org.rfind.radio.Recordings;

/** Offers recordings as the radio {@code replay}. */
public final class ReplayProvider implements FrontendProvider {
    @Override
    public String name() {
        return "replay";
    }

    @Override
    public String usage() {
        return "replay:RECORDING.sigmf-meta, a recording made by rfind";
    }

    @Override
    public RadioFrontend open(String argument) throws IOException {
        Checks.require(!argument.isEmpty(), "name the recording: " + usage());
        return Recordings.replay(Path.of(argument));
    }
}

package org.rfind.uhd.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.rfind.internal.Checks;
import org.rfind.radio.FrontendProvider;
import org.rfind.radio.RadioFrontend;
import org.rfind.uhd.UsrpFrontend;
import org.rfind.uhd.UsrpRig;

/** Offers {@link UsrpFrontend} as {@code uhd:rig.json}. It loads libuhd only to open a rig. Safe for any thread. */
public final class UsrpProvider implements FrontendProvider {
    @Override
    public String name() {
        return "uhd";
    }

    @Override
    public String usage() {
        return "USRP N210 radios, described by a rig file, as in uhd:rig.json";
    }

    @Override
    public RadioFrontend open(String argument) throws IOException {
        Checks.require(!argument.isBlank(), "the uhd radio needs a rig file, as in uhd:rig.json");
        return UsrpFrontend.open(UsrpRig.read(Path.of(argument)));
    }
}

package org.rfind.sim.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.rfind.radio.FrontendProvider;
import org.rfind.radio.RadioFrontend;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;

/** Offers the simulator as the radio {@code sim}. */
public final class SimulatorProvider implements FrontendProvider {
    @Override
    public String name() {
        return "sim";
    }

    @Override
    public String usage() {
        return "sim:SCENE.json, or sim alone for a furnished office";
    }

    @Override
    public RadioFrontend open(String argument) throws IOException {
        return SimulatedRadio.of(argument.isEmpty() ? Scenes.office(1, 6) : Scene.read(Path.of(argument)));
    }
}

package org.rfind.radio;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.rfind.BadInputException;
import org.rfind.internal.Plugins;
import org.rfind.internal.Text;

/** Finds the radios on the class path, through {@link ServiceLoader}. Safe for any thread. */
public final class Frontends {
    private Frontends() {}

    public static List<FrontendProvider> providers() {
        return Plugins.load(FrontendProvider.class, FrontendProvider::name, List.of());
    }

    /** Opens a radio from text such as {@code sim:scene.json}, {@code uhd:rig.json} or {@code replay:run.sigmf-meta}. */
    public static RadioFrontend open(String nameAndArgument) throws IOException {
        String[] parts = nameAndArgument.split(":", 2);
        List<FrontendProvider> providers = providers();
        for (FrontendProvider provider : providers) {
            if (provider.name().equals(parts[0])) {
                return provider.open(parts.length > 1 ? parts[1] : "");
            }
        }
        throw new BadInputException("no radio is named " + Text.quote(parts[0]) + "; there are:"
                + providers.stream()
                        .map(p -> "\n  " + p.name() + ": " + p.usage())
                        .collect(Collectors.joining()));
    }
}

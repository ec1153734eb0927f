package org.rfind.source;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import org.rfind.Site;
import org.rfind.internal.Plugins;

/** Offers a {@link ReadSource} to the command line. List it in {@code META-INF/services/org.rfind.source.SourceProvider}. */
public interface SourceProvider {
    /** Those on the class path, through {@link ServiceLoader}. */
    static List<SourceProvider> all() {
        return Plugins.load(SourceProvider.class, SourceProvider::name, List.of());
    }

    /** What comes before the colon in {@code --radio}, such as {@code llrp}. */
    String name();

    /** One line for people on what the argument is. */
    String usage();

    /**
     * Opens the source, with its transmitters off.
     *
     * @param argument what follows the colon; may be empty
     */
    ReadSource open(String argument, Site site) throws IOException;
}

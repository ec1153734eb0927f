package org.rfind.radio;

import java.io.IOException;

/** Offers a {@link RadioFrontend} by name. List it in {@code META-INF/services/org.rfind.radio.FrontendProvider}. */
public interface FrontendProvider {
    /** What comes before the colon in {@link Frontends#open}, such as {@code uhd}. */
    String name();

    /** One line for people on what the argument is. */
    String usage();

    /**
     * Opens the radio, with its transmitters off.
     *
     * @param argument what follows the colon, usually a file's name; may be empty
     */
    RadioFrontend open(String argument) throws IOException;
}

package org.rfind.llrp.internal.session;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** Where a reader listens. */
public record Address(String host, int port) {
    private static final int LLRP_PORT = 5084;
    private static final Pattern FORM = Pattern.compile("(?:([\\w.-]+)|\\[([\\w:.%-]+)])(?::(\\d{1,5}))?");

    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text);
        Checks.require(
                parts.matches(),
                "a reader's address is HOST or HOST:PORT, with an IPv6 host in brackets, not " + Text.quote(text));
        int port = parts.group(3) == null ? LLRP_PORT : Integer.parseInt(parts.group(3));
        return new Address(
                parts.group(1) == null ? parts.group(2) : parts.group(1),
                Checks.between("the reader's TCP port", port, 1, 65_535));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}

package org.rfind.live;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the view listens, and by which names it may be asked for. A web page from elsewhere can point a name of its own at
 * this machine and then read from it, and only the Host header gives that away.
 *
 * @param hostNames those that are accepted beside {@code localhost} and the server's own addresses
 */
public record Access(InetSocketAddress address, List<String> hostNames) {
    /** The port is not compared, since a tunnel changes it. */
    private static final Pattern HOST =
            Pattern.compile("(\\[[\\p{XDigit}.]*:[\\p{XDigit}:.]*\\]|[\\w.-]+)(?::\\d{1,5})?");

    /**
     * Whether a request's Host header names this server. No name is looked up.
     *
     * @param reached the address to which the client connected
     */
    boolean accepts(String header, InetAddress reached) {
        Matcher matcher = HOST.matcher(header);
        if (!matcher.matches()) {
            return false;
        }
        String host = matcher.group(1);
        return host.equalsIgnoreCase("localhost")
                || host.equals("127.0.0.1")
                || host.equals(reached.getHostAddress())
                || hostNames.stream().anyMatch(host::equalsIgnoreCase)
                || (host.startsWith("[") && isOwnIpv6(host, reached));
    }

    /** One address has many spellings. */
    private static boolean isOwnIpv6(String inBrackets, InetAddress reached) {
        try {
            InetAddress named = InetAddress.getByName(inBrackets);
            return named.isLoopbackAddress() || named.equals(reached);
        } catch (UnknownHostException e) {
            return false;
        }
    }
}

package org.rfind.cli.options;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.live.Access;
import picocli.CommandLine.Option;

/** Where the live view is served. */
public final class ViewOptions {
    private static final int LAST_PORT = 65_535;

    @Option(
            names = "--serve",
            paramLabel = "PORT",
            description = "Serve the live view on this port, and print its URL; 0 picks a free one.")
    private @Nullable Integer port;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description =
                    "The view's address. The default is loopback; 0.0.0.0 shows it to the network, with no password.")
    private @Nullable String address;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            split = ",",
            description = "Names by which a browser may ask for the view, beside localhost and its address.")
    private List<String> hostNames = new ArrayList<>();

    public boolean hasPort() {
        return port != null;
    }

    /** Whether any of these options was given. */
    public boolean isUsed() {
        return port != null || address != null || !hostNames.isEmpty();
    }

    /** With no port, it is a free one. */
    public Access access() {
        int checkedPort = Checks.between("the port of --serve", port == null ? 0 : port, 0, LAST_PORT);
        hostNames.forEach(name -> Checks.require(
                name.matches("[\\w.-]+"), "--allow-host takes names with no scheme or port, not " + Text.quote(name)));
        List<String> names = new ArrayList<>(hostNames);
        if (address != null) {
            names.add(address);
        }
        try {
            InetAddress bound = address == null ? InetAddress.getLoopbackAddress() : InetAddress.getByName(address);
            return new Access(new InetSocketAddress(bound, checkedPort), List.copyOf(names));
        } catch (UnknownHostException e) {
            throw new BadInputException("--bind needs an address of this machine: " + e.getMessage(), e);
        }
    }
}

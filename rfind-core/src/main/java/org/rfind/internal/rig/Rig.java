package org.rfind.internal.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.internal.Text;

/** A site's physical antennas, each once, and which two of them each of its ports uses. A port is a site's antenna. Immutable. */
public final class Rig {
    private final Site site;
    private final List<Aerial> aerials = new ArrayList<>();
    private final int[] transmit;
    private final int[] receive;

    public Rig(Site site) {
        this.site = site;
        Vec3 middle = site.bounds().min().plus(site.bounds().max()).times(0.5);
        transmit = new int[site.antennas().size()];
        receive = new int[transmit.length];
        for (int port = 0; port < transmit.length; port++) {
            Antenna antenna = site.antennas().get(port);
            transmit[port] = index(
                    Aerial.of(antenna.transmit(), antenna.transmitBoresight(), antenna.transmitPolarization(), middle));
            receive[port] = index(Aerial.of(antenna.position(), antenna.boresight(), antenna.polarization(), middle));
        }
    }

    public Site site() {
        return site;
    }

    public int ports() {
        return transmit.length;
    }

    public int aerials() {
        return aerials.size();
    }

    public Aerial aerial(int index) {
        return aerials.get(index);
    }

    /** The index of a port's transmit aerial. */
    public int transmit(int port) {
        return transmit[port];
    }

    public int receive(int port) {
        return receive[port];
    }

    public boolean uses(int port, int aerial) {
        return transmit[port] == aerial || receive[port] == aerial;
    }

    /** Whether the site gives any polarization, without which no orientation is modelled. */
    public boolean isPolarized() {
        return aerials.stream().anyMatch(aerial -> aerial.polarization().isPresent());
    }

    /** Whether the site gives every boresight, without which nothing says how strong a ray should be. */
    public boolean isAimed() {
        return aerials.stream().allMatch(Aerial::isAimed);
    }

    public boolean receives(int aerial) {
        for (int index : receive) {
            if (index == aerial) {
                return true;
            }
        }
        return false;
    }

    /** A receive antenna's id. One that only transmits is "transmit", with its first port's id where there are several such. */
    public String name(int aerial) {
        int port = IntStream.range(0, ports())
                .filter(p -> receives(aerial) ? receive[p] == aerial : transmit[p] == aerial)
                .findFirst()
                .orElseThrow();
        String id = site.antennas().get(port).id();
        return receives(aerial)
                ? id
                : IntStream.of(transmit).allMatch(t -> t == aerial) ? "transmit" : "transmit of " + id;
    }

    /** Its name in a sentence. */
    public String describe(int aerial) {
        return name(aerial).equals("transmit") && !receives(aerial)
                ? "the transmit antenna"
                : "antenna " + Text.quote(name(aerial));
    }

    private int index(Aerial aerial) {
        if (!aerials.contains(aerial)) {
            aerials.add(aerial);
        }
        return aerials.indexOf(aerial);
    }
}

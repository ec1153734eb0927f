package org.rfind.uhd.internal.n210;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.rfind.BadInputException;
import org.rfind.internal.Text;

/** UHD device arguments that name exactly one N210. Given anything less, UHD would broadcast on every network. */
public final class DeviceArgs {
    /** Ends each message whose cause may be a radio that is no N210 with an SBX or an LFRX. */
    public static final String OTHER_USRPS =
            "any other USRP or board needs rfind-soapy (--radio soapy:RIG.json), which listens beside a commercial reader";

    private static final String OCTET = "(0|[1-9]\\d{0,2})";

    private final String text;
    private final Map<String, String> values = new LinkedHashMap<>();

    public DeviceArgs(String text) {
        this.text = text;
        for (String pair : text.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || values.put(parts[0].strip(), parts[1].strip()) != null) {
                throw refusal("must be key=value pairs, each key once, such as addr=192.168.10.2");
            }
        }
        require(
                values.getOrDefault("type", "usrp2").equals("usrp2"),
                "must be an N210 or N200, whose type is usrp2; " + OTHER_USRPS);
        require(values.containsKey("addr"), "has no addr, so UHD would broadcast to find one; " + OTHER_USRPS);
        values.forEach(this::check);
    }

    public String address() {
        return values.getOrDefault("addr", "");
    }

    /** What to give UHD. The type keeps its other drivers from looking for the device. */
    public String forUhd(int receiveFrameBytes) {
        Map<String, String> all = new LinkedHashMap<>(values);
        all.put("type", "usrp2");
        all.putIfAbsent("recv_buff_size", "4000000");
        all.put("recv_frame_size", Integer.toString(receiveFrameBytes));
        return all.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).collect(Collectors.joining(","));
    }

    public boolean sameAs(DeviceArgs other) {
        return values.equals(other.values);
    }

    @Override
    public String toString() {
        return text;
    }

    private void check(String key, String value) {
        switch (key) {
            case "addr" -> require(isUnicast(value), "needs the IPv4 address of one device as its addr");
            case "type" -> {} // Checked first, since another model explains any other fault.
            case "serial" -> require(value.matches("\\w+"), "needs letters and digits as its serial");
            case "recv_buff_size" ->
                require(value.matches("[1-9]\\d{4,8}"), "needs 10000 to 999999999 bytes as its recv_buff_size");
            default ->
                throw refusal("has the unknown key " + Text.quote(key)
                        + "; the keys are addr, type, serial, recv_buff_size; " + OTHER_USRPS);
        }
    }

    private static boolean isUnicast(String address) {
        if (!address.matches(OCTET + "(\\." + OCTET + "){3}")) {
            return false;
        }
        int[] octets =
                Arrays.stream(address.split("\\.")).mapToInt(Integer::parseInt).toArray();
        return octets[0] > 0 && octets[0] < 224 && octets[1] < 256 && octets[2] < 256 && octets[3] < 255;
    }

    private void require(boolean holds, String cause) {
        if (!holds) {
            throw refusal(cause);
        }
    }

    private BadInputException refusal(String cause) {
        return new BadInputException("the device " + Text.quote(text) + " " + cause);
    }
}

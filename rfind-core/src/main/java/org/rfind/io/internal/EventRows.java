package org.rfind.io.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Text;

/** The tag events of an Impinj R700 as rows, from its stream of JSON lines or from lists of them. Other events are passed over. */
final class EventRows implements Rows {
    private static final List<String> HEADER =
            List.of("timestamp", "reader", "epc", "antenna", "rssi_cdbm", "frequency_khz", "phase_deg");

    private static final int SNIFFED_CHARACTERS = 256;

    private final ObjectMapper mapper = new ObjectMapper();
    private final JsonParser parser;
    private final String source;
    private final LongPredicate unended;
    private boolean cut;

    EventRows(BufferedReader lines, String source, LongPredicate unended) throws IOException {
        parser = mapper.createParser(lines);
        this.source = source;
        this.unended = unended;
    }

    /** Whether the text opens an object, or a list of them. It is left where it was. */
    static boolean starts(BufferedReader lines) throws IOException {
        lines.mark(SNIFFED_CHARACTERS);
        int c = ' ';
        for (int i = 0; i < SNIFFED_CHARACTERS && (Character.isWhitespace(c) || c == '['); i++) {
            c = lines.read();
        }
        lines.reset();
        return c == '{';
    }

    @Override
    public List<String> header() {
        return HEADER;
    }

    @Override
    public long headerLine() {
        return 1;
    }

    @Override
    public boolean hasCommas() {
        return false;
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            for (JsonToken token; !cut && (token = parser.nextToken()) != null; ) {
                long line = parser.currentTokenLocation().getLineNr();
                JsonNode event = token == JsonToken.START_OBJECT ? mapper.readTree(parser) : null;
                if (event != null && event.has("tagInventoryEvent")) {
                    return new Row(line, cells(event, line), false);
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            long line = parser.currentLocation().getLineNr();
            cut = unended.test(line);
            if (cut) {
                return new Row(line, List.of(""), true);
            }
            throw new BadInputException(
                    source + ":" + line + ": not valid JSON; a reader's events are one object on each line", e);
        }
    }

    private List<String> cells(JsonNode event, long line) {
        JsonNode tag = event.path("tagInventoryEvent");
        return List.of(
                text(tag.hasNonNull("lastSeenTime") ? tag.path("lastSeenTime") : event.path("timestamp")),
                text(event.path("hostname")),
                tag.hasNonNull("epcHex") ? text(tag.path("epcHex")) : hexOf(text(tag.path("epc")), line),
                text(tag.path("antennaPort")),
                text(tag.path("peakRssiCdbm")),
                text(tag.path("frequency")),
                text(tag.path("phaseAngle")));
    }

    private String hexOf(String base64, long line) {
        try {
            return HexFormat.of()
                    .withUpperCase()
                    .formatHex(Base64.getUrlDecoder()
                            .decode(base64.replace('+', '-').replace('/', '_')));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    source + ":" + line + ": epc is " + Text.quote(base64) + ", which is not base64", e);
        }
    }

    private static String text(JsonNode value) {
        return value.isNull() ? "" : value.asText();
    }
}

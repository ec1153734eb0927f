package org.rfind.io.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Json;
import org.rfind.internal.Text;

/** The tag events of an Impinj R700 as rows, from its stream of JSON lines or from lists of them. Other events are passed over. */
final class EventRows implements Rows {
    private static final List<String> HEADER =
            List.of("timestamp", "reader", "epc", "antenna", "rssi_cdbm", "frequency_khz", "phase_deg");

    private static final int SNIFFED_CHARACTERS = 256;

    private final ObjectMapper mapper = Json.mapper();
    private final JsonParser parser;
    private final String source;
    private final BufferedReader lines;
    private boolean cut;

    EventRows(BufferedReader lines, String source) throws IOException {
        parser = mapper.createParser(lines).disable(JsonParser.Feature.AUTO_CLOSE_SOURCE);
        this.source = source;
        this.lines = lines;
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
        long line = 1;
        try {
            for (JsonToken token; !cut && (token = parser.nextToken()) != null; ) {
                line = parser.currentTokenLocation().getLineNr();
                JsonNode event = token == JsonToken.START_OBJECT ? mapper.readTree(parser) : null;
                if (event != null && event.has("tagInventoryEvent")) {
                    return new Row(line, cells(event, line), false);
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            line = Math.max(line, parser.currentTokenLocation().getLineNr());
            cut = e instanceof JsonEOFException || nothingFollows();
            if (!cut) {
                throw new BadInputException(source + ":" + line + ": not valid JSON here or in the line before", e);
            }
            return new Row(line, List.of(""), true);
        }
    }

    private boolean nothingFollows() throws IOException {
        StringWriter rest = new StringWriter();
        parser.releaseBuffered(rest);
        return rest.toString().isBlank() && lines.lines().allMatch(String::isBlank);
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

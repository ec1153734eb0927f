package org.rfind.io;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfind.Sgtin;
import org.rfind.TagEvent;
import org.rfind.Vec3;
import org.rfind.internal.Json;

/** Writes events as JSON Lines. The caller flushes and closes the output. It serves one thread. */
public final class EventWriter {
    private final Writer out;

    private EventWriter(Writer out) {
        this.out = out;
    }

    public static EventWriter jsonLines(Writer out) {
        return new EventWriter(out);
    }

    public void write(TagEvent event) throws IOException {
        out.write(toJson(event) + "\n");
    }

    /** One object on one line. Every key is always there, with null for what the event lacks. */
    public static String toJson(TagEvent event) {
        Optional<Sgtin> sgtin = event.sgtin();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("event", Json.name(event.kind()));
        json.put("epc", event.epc());
        json.put("zone", event.zone().orElse(null));
        json.put("time", event.time().toString());
        json.put("time_s", number(event.timeS()));
        json.put("x_m", event.position().map(Vec3::x).map(EventWriter::number).orElse(null));
        json.put("y_m", event.position().map(Vec3::y).map(EventWriter::number).orElse(null));
        json.put("z_m", event.position().map(Vec3::z).map(EventWriter::number).orElse(null));
        json.put("gtin", sgtin.map(Sgtin::gtin).orElse(null));
        json.put("serial", sgtin.map(Sgtin::serial).orElse(null));
        return Json.line(json);
    }

    private static BigDecimal number(double value) {
        return new BigDecimal(FixWriter.cell(value));
    }
}

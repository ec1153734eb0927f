package org.rfind.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rfind.BadInputException;
import org.rfind.Vec3;

/** A JSON value that knows its file, line and key, so that every complaint about it can name them. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final String source;
    private final int line;
    private final String name;
    private final Map<String, Json> members = new LinkedHashMap<>();
    private final List<Json> elements = new ArrayList<>();
    private final JsonToken token;
    private final String text;

    private Json(String source, String name, JsonParser parser, Set<String> skippedKeys) throws IOException {
        this.source = source;
        this.name = name;
        line = parser.currentTokenLocation().getLineNr();
        token = parser.currentToken();
        text = parser.getText();
        if (token == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                if (skippedKeys.contains(key)) {
                    parser.skipChildren();
                } else {
                    members.put(key, new Json(source, key, parser, Set.of()));
                }
            }
        } else if (token == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(new Json(source, name + "[" + elements.size() + "]", parser, Set.of()));
            }
        }
    }

    /** The top-level keys that are named are passed over, and take no memory however long they are. */
    public static Json read(Path file, String... skippedKeys) throws IOException {
        try (Reader in = TextFiles.open(file)) {
            return parse(file.toString(), in, skippedKeys);
        }
    }

    public static Json parse(String source, Reader in, String... skippedKeys) throws IOException {
        try (JsonParser parser = FACTORY.createParser(in)) {
            if (parser.nextToken() == null) {
                throw new BadInputException(source + ":1: the file is empty");
            }
            Json root = new Json(source, "the file", parser, Set.of(skippedKeys));
            if (parser.nextToken() != null) {
                throw new BadInputException(
                        source + ":" + parser.currentTokenLocation().getLineNr() + ": text after the end of the JSON");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String cause = e.getOriginalMessage()
                    .replaceAll(
                            "(?s)( \\((start marker|for \\w+ starting) at |: enable `| \\(not recognized as).*", "");
            throw new BadInputException(
                    source + ":" + (at == null ? 1 : at.getLineNr()) + ": not valid JSON: " + cause, e);
        }
    }

    /** Writes maps, lists, arrays, strings and numbers, whole or not at all. */
    public static void write(Path file, Object value) throws IOException {
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
        TextFiles.write(file, out -> {
            Mapper.INSTANCE
                    .writer(printer)
                    .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .writeValue(out, value);
            out.write("\n");
        });
    }

    /** For JSON that is streamed. It is shared, so leave its settings alone. */
    public static ObjectMapper mapper() {
        return Mapper.INSTANCE;
    }

    public static String line(Object value) {
        try {
            return Mapper.INSTANCE.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("not a JSON value: " + value, e);
        }
    }

    /** An object to write, from keys and values in turn; it keeps their order. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    public static List<Double> array(Vec3 v) {
        return List.of(v.x(), v.y(), v.z());
    }

    public BadInputException error(String cause) {
        return new BadInputException(source + ":" + line + ": " + cause);
    }

    /** Runs code that checks its arguments, and adds this value's place to what it refuses. */
    public <T> T checked(Supplier<T> build) {
        try {
            return build.get();
        } catch (BadInputException e) {
            String cause = String.valueOf(e.getMessage());
            throw cause.startsWith(source + ":") ? e : error(cause);
        }
    }

    /** Refuses any other key, since a misspelt one would silently mean the default. */
    public Json allow(String... keys) {
        expect(token == JsonToken.START_OBJECT, "an object");
        List<String> known = List.of(keys);
        members.forEach((key, value) -> {
            if (!known.contains(key)) {
                throw value.error("unknown key " + Text.quote(key) + "; the keys here are " + String.join(", ", known));
            }
        });
        return this;
    }

    /** Refuses a file whose {@code version} is above the one that this release writes. */
    public void checkVersion(int newest) {
        ifPresent("version", version -> {
            if (version.integer() > newest) {
                throw version.error(
                        "format version " + version.integer() + " is newer than this rfind reads (" + newest + ")");
            }
        });
    }

    public boolean has(String key) {
        expect(token == JsonToken.START_OBJECT, "an object");
        return members.containsKey(key);
    }

    public Json get(String key) {
        expect(token == JsonToken.START_OBJECT, "an object");
        Json member = members.get(key);
        if (member == null) {
            throw error(name + " has no key '" + key + "'");
        }
        return member;
    }

    public void ifPresent(String key, Consumer<Json> use) {
        if (has(key)) {
            Json member = get(key);
            member.checked(() -> {
                use.accept(member);
                return member;
            });
        }
    }

    public double number(String key, double otherwise) {
        return has(key) ? get(key).number() : otherwise;
    }

    public double number() {
        expect(token.isNumeric() && Double.isFinite(Double.parseDouble(text)), "a finite number");
        return Double.parseDouble(text);
    }

    public long longInteger() {
        double value = number();
        expect(value == Math.rint(value) && Math.abs(value) < 0x1p53, "a whole number");
        return (long) value;
    }

    public int integer() {
        long value = longInteger();
        expect(value == (int) value, "a smaller whole number");
        return (int) value;
    }

    public boolean bool() {
        expect(token.isBoolean(), "true or false");
        return token == JsonToken.VALUE_TRUE;
    }

    public String text() {
        expect(token == JsonToken.VALUE_STRING, "text in quotes");
        return text;
    }

    /** A name. People number their antennas and bins, so a whole number will do. */
    public String id() {
        expect(
                token == JsonToken.VALUE_STRING || token == JsonToken.VALUE_NUMBER_INT,
                "text in quotes or a whole number");
        return text;
    }

    /** The constant that this text names in lower case. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> names = constants.stream().map(Json::name).toList();
        int index = names.indexOf(text().toLowerCase(Locale.ROOT));
        expect(index >= 0, "one of " + String.join(", ", names));
        return constants.get(index);
    }

    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public boolean isList() {
        return token == JsonToken.START_ARRAY;
    }

    public List<Json> list() {
        expect(token == JsonToken.START_ARRAY, "a list");
        return elements;
    }

    public double[] numbers() {
        return list().stream().mapToDouble(Json::number).toArray();
    }

    public Vec3 vec3() {
        double[] v = numbers();
        if (v.length != 3) {
            throw error(name + " must be [x, y, z], but has " + v.length + " numbers");
        }
        return new Vec3(v[0], v[1], v[2]);
    }

    private void expect(boolean holds, String kind) {
        if (!holds) {
            throw error(name + " must be " + kind + ", not " + Text.quote(text));
        }
    }

    /** Loaded on first use: reading needs no mapper, and making one is slow. */
    private static final class Mapper {
        static final ObjectMapper INSTANCE = new ObjectMapper();
    }
}

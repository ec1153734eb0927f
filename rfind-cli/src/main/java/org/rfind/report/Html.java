package org.rfind.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.rfind.internal.TextFiles;

/** A page with no script and no outside file. Text that is passed as text stays text. */
final class Html {
    private static final String STYLE = """
            body{font:15px/1.45 system-ui,sans-serif;color:#1c2430;max-width:1040px;margin:2em auto;padding:0 1em}
            h1{font-size:1.5em}h2{font-size:1.15em;margin-top:1.8em}img,svg{max-width:100%;height:auto;vertical-align:top}
            table{border-collapse:collapse;font-variant-numeric:tabular-nums}th,td{padding:.15em .7em;text-align:right;border-bottom:1px solid #dde2e8}
            th:first-child,td:first-child{text-align:left}svg text{font-size:12px;fill:#1c2430}""";

    private final StringBuilder page = new StringBuilder();

    Html(String title) {
        page.append(
                        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>")
                .append(escape(title))
                .append("</title><style>")
                .append(STYLE)
                .append("</style></head><body>\n");
        element("h1", title);
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    Html element(String tag, String text) {
        return markup("<" + tag + ">" + escape(text) + "</" + tag + ">");
    }

    Html markup(String html) {
        page.append(html).append('\n');
        return this;
    }

    Html table(List<String> header, List<List<String>> rows) {
        markup("<table>" + row("th", header));
        rows.forEach(cells -> markup(row("td", cells)));
        return markup("</table>");
    }

    void write(Path file) throws IOException {
        TextFiles.write(file, out -> out.append(page).append("</body></html>\n"));
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }
}

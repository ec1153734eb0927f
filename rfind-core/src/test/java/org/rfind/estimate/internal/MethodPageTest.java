package org.rfind.estimate.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps docs/method.md and the code from drifting apart. */
class MethodPageTest {
    private static final Path DOCS = Path.of("../docs");

    private final String page;

    MethodPageTest() throws IOException {
        page = Files.readString(DOCS.resolve("method.md"));
    }

    @Test
    void eachEquationIsNamedByTheClassesThatItPointsTo() throws IOException {
        List<MatchResult> equations = find("(?ms)^#+ (M\\d+)\\. .*?^Code: (.*?)\\n\\n", page);
        assertEquals(find("(?m)^#+ M\\d+\\. ", page).size(), equations.size());
        assertFalse(equations.isEmpty());
        for (MatchResult equation : equations) {
            List<MatchResult> classes = find("\\[(\\w+)]", equation.group(2));
            assertFalse(classes.isEmpty(), equation.group(1));
            for (MatchResult name : classes) {
                String link = find("(?m)^\\[" + name.group(1) + "]: (.*)$", page)
                        .get(0)
                        .group(1);
                assertFalse(
                        find("\\b" + equation.group(1) + "\\b", Files.readString(DOCS.resolve(link)))
                                .isEmpty(),
                        name.group(1) + " does not name " + equation.group(1));
            }
        }
    }

    @Test
    void theConstantsAreThoseOfTheCode() throws ReflectiveOperationException {
        List<MatchResult> constants = find("`([A-Z]+_[A-Z0-9_]+)`(?:\\s=\\s(-?\\d+(?:[.e]\\d+)?))?", page);
        assertTrue(constants.size() > 40);
        for (MatchResult constant : constants) {
            Object value = Priors.class.getField(constant.group(1)).get(null);
            if (constant.group(2) != null) {
                assertEquals(value, Double.valueOf(constant.group(2)), constant.group(1));
            }
        }
    }

    private static List<MatchResult> find(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().toList();
    }
}

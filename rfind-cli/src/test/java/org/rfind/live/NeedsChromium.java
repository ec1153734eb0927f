package org.rfind.live;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs tests only with {@code -Drfind.slow=true}, and skips them, saying why, where Chromium is missing; with {@code
 * -Drfind.chromium.required=true} they fail instead.
 */
final class NeedsChromium implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (!Boolean.getBoolean("rfind.slow")) {
            return ConditionEvaluationResult.disabled("it drives a browser; run it with -Drfind.slow=true");
        }
        if (onPath("chromium").isPresent() && onPath("chromedriver").isPresent()) {
            return ConditionEvaluationResult.enabled("chromium and chromedriver are on the PATH");
        }
        String reason =
                "chromium or chromedriver is not on the PATH; install the packages chromium and chromium-driver";
        if (Boolean.getBoolean("rfind.chromium.required")) {
            throw new IllegalStateException(reason);
        }
        return ConditionEvaluationResult.disabled(reason);
    }

    static Optional<File> onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }
}

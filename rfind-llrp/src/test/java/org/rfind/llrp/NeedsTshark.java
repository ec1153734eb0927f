package org.rfind.llrp;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips tests, saying why, where Wireshark's tools are missing; with {@code -Drfind.tshark.required=true} they fail instead. */
final class NeedsTshark implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (isOnPath("tshark") && isOnPath("text2pcap")) {
            return ConditionEvaluationResult.enabled("tshark and text2pcap are on the PATH");
        }
        String reason = "tshark or text2pcap is not on the PATH; install the package tshark";
        if (Boolean.getBoolean("rfind.tshark.required")) {
            throw new IllegalStateException(reason);
        }
        return ConditionEvaluationResult.disabled(reason);
    }

    private static boolean isOnPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}

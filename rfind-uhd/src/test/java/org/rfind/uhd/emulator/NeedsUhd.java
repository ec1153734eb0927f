package org.rfind.uhd.emulator;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.rfind.radio.RadioException;
import org.rfind.uhd.UsrpFrontend;

/** Skips tests, saying why, where libuhd does not load; with {@code -Drfind.uhd.required=true} they fail instead. */
public final class NeedsUhd implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        try {
            return ConditionEvaluationResult.enabled("libuhd " + UsrpFrontend.libraryVersion());
        } catch (RadioException e) {
            if (Boolean.getBoolean("rfind.uhd.required")) {
                throw e;
            }
            return ConditionEvaluationResult.disabled(e.getMessage());
        }
    }
}

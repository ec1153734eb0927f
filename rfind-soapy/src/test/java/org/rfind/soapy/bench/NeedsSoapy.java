package org.rfind.soapy.bench;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.rfind.radio.RadioException;

/** Skips tests, saying why, without SoapySDR or a compiler; with {@code -Drfind.soapy.required=true} they fail instead. */
public final class NeedsSoapy implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        try {
            TestModule.load();
        } catch (RadioException missing) {
            if (!Boolean.getBoolean("rfind.soapy.required")) {
                return ConditionEvaluationResult.disabled(missing.getMessage());
            }
            throw missing;
        }
        return ConditionEvaluationResult.enabled("the test module is loaded");
    }
}

package org.rfind.gen2.internal.plan;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.gen2.Session;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;

/**
 * What a user asked of the radio side of a reader, before any check. Null leaves the choice to {@link ReaderPlan}.
 * {@link RFindReader.Builder} explains each setting.
 */
public record ReaderSettings(
        @Nullable RadioRules rules,
        @Nullable HopPlan hopPlan,
        LinkProfile link,
        SensingMode mode,
        Session session,
        @Nullable Double carrierEirpDbm,
        @Nullable Double sensingEirpDbm,
        @Nullable Integer tonesPerHop,
        boolean senseDuringEpc,
        boolean identifyByTid,
        double longestSumS,
        List<String> anchors,
        OptionalDouble anchorIntervalS) {}

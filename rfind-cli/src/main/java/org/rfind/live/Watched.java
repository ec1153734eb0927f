package org.rfind.live;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfind.Calibration;
import org.rfind.RigState;
import org.rfind.Site;
import org.rfind.TagMonitor;
import org.rfind.source.SourceHealth;

/**
 * All that the view may ask of a reader. It is not given the reader itself, so no request can change it.
 *
 * @param title says where the reads come from
 */
public record Watched(
        String title,
        Site site,
        @Nullable Calibration calibration,
        TagMonitor monitor,
        Supplier<SourceHealth> health,
        Supplier<RigState> rig) {}

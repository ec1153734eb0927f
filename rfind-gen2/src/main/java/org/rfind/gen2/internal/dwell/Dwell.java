package org.rfind.gen2.internal.dwell;

import java.util.List;
import org.rfind.gen2.internal.listen.Visit;

/** What was heard of one tone, from one retune to the next. */
record Dwell(double toneHz, List<Visit> visits) {}

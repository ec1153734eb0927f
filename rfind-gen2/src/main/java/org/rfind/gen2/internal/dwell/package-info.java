/**
 * The listener as a source of reads. A {@code LiveListener} follows a {@code DwellPlan}: its {@code DwellCapture} works the radio, an
 * {@code InventoryRun} keeps the other reader going, and a {@code DwellWorker} analyses one dwell while the next is heard. A {@code
 * DwellRecorder} stores dwells, and a {@code RecordedListener} plays them, or anybody's. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.dwell;

import org.jspecify.annotations.NullMarked;

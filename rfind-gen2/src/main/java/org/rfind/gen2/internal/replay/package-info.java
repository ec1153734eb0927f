/**
 * Lets a recording give the same sweeps again. While a radio is recorded, {@code MarkWriter} adds marks, which are
 * lines that say where each measured reply lies and whose it was. {@code MarkPlayer} later follows those marks in
 * place of the MAC, and {@code MarkedReplyMeter} measures the replies again from their samples. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.replay;

import org.jspecify.annotations.NullMarked;

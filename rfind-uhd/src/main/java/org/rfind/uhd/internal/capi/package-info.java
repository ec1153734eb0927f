/**
 * The binding to libuhd's C API, and the ways round that library's faults. Every native call is made here, and nothing
 * here is API.
 *
 * <p>{@code Uhd} declares the C functions. {@code UsrpDevice}, {@code RxStreamer} and {@code TxStreamer} own the
 * handles, read each setting back, and turn error codes into exceptions. {@code DeviceTableLock} guards a table that
 * libuhd leaves unlocked, and {@code TuningProbe} notices a synthesizer that libuhd would mistune.
 */
@NullMarked
package org.rfind.uhd.internal.capi;

import org.jspecify.annotations.NullMarked;

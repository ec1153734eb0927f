/**
 * Writes and reads recordings of a radio. {@code RecordingFrontend} wraps a live radio, and stores its samples as
 * SigMF beside a journal of its hops and of the reader's marks, which say where the replies lie.
 * {@code ReplayFrontend} hands those marks and samples back, and {@code SigMfFile} reads the samples of anyone's SigMF
 * recording, wherever {@code RecordingFiles} finds it. Nothing here understands a mark, and nothing here is API.
 */
@NullMarked
package org.rfind.radio.internal.record;

import org.jspecify.annotations.NullMarked;

/**
 * The files that hold measurements and results. {@link SweepReader} reads sweep files and readers' logs,
 * {@link Touchstone} a network analyser's files, {@link PoseFile} a moving rig's path, and {@link Truth} surveyed places.
 * {@link RoomFolder} reads a whole data set with known answers. {@link SweepWriter}, {@link FixWriter} and
 * {@link RangeWriter} write CSV, and {@link ErrorSummary} and {@link PathErrorSummary} grade results against the truth.
 * Errors name the file, the line and the cause.
 */
@NullMarked
package org.rfind.io;

import org.jspecify.annotations.NullMarked;

/**
 * HTML reports, each one page with no script and no outside file. {@link RoomReport} draws fixes in their room and
 * {@link PlanReport} the error to expect of a site, both as SVG. {@link EvaluationReport} and {@link ComparisonReport}
 * draw measured results with JFreeChart, which needs fonts, and write the CSV behind each plot.
 * {@link RigNotes} and {@link SurveySummary} are for a terminal instead, and tell of a rig and of its calibration.
 * {@link DelayCurves} also serves the live view.
 */
@NullMarked
package org.rfind.report;

import org.jspecify.annotations.NullMarked;

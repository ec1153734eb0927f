/**
 * Measurements of the library, as data that {@code org.rfind.report} draws. Each {@link Evaluation} runs in the simulator
 * and gives {@link Results}, which are named figures and {@link Plot}s: {@link PaperEvaluation} repeats the paper's
 * experiments, {@link RealtimeEvaluation} measures air time and tracking, {@link MovingEvaluation} a rig in the hand,
 * {@link InstalledEvaluation} the faults of an installation, and {@link SoakEvaluation} a long run with faults.
 * {@link MethodComparison} works on a room folder instead, real or simulated, and gives a {@link MethodScore} for each
 * estimator.
 */
@NullMarked
package org.rfind.bench.experiments;

import org.jspecify.annotations.NullMarked;

/**
 * The machinery behind {@code RigCheck}. Nothing here is API.
 *
 * <p>{@code RigProbe} sends a few bursts within the radio rules, and measures what each receiver hears of them. {@code
 * RigGrader} holds the limits, and turns those measurements into a {@code Verdict} for each check.
 */
@NullMarked
package org.rfind.gen2.internal.doctor;

import org.jspecify.annotations.NullMarked;

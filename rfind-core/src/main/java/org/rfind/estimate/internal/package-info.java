/**
 * The estimators' machinery, with a package for each stage: {@code profile}, {@code channel}, {@code ambiguity} and
 * {@code position}, which {@code best} and {@code paper} put together, and {@code aperture} for a rig that moves. This
 * package holds only the {@link Priors} that the stages share. Labels such as M13 are the equations of docs/method.md. Not
 * API.
 */
@NullMarked
package org.rfind.estimate.internal;

import org.jspecify.annotations.NullMarked;

/**
 * Plans a rig before it is built. {@link FixForecast} predicts a fix's covariance under some {@link Conditions}, from the
 * estimator's own models of the tilt and the self-survey. {@link Stands} lists the places where a reference could be put, {@link
 * AnchorChoice} and {@link ReferenceChoice} pick among them, and {@link Advice} says what to change about a site. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.plan;

import org.jspecify.annotations.NullMarked;

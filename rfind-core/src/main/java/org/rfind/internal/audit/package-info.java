/**
 * The mistakes that a {@code SweepAudit} looks for, one {@link Symptom} to a class. Each watches sweeps go by in
 * bounded memory, and words its own warning. Not API.
 */
@NullMarked
package org.rfind.internal.audit;

import org.jspecify.annotations.NullMarked;

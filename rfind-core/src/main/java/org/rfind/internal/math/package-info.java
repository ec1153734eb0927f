/**
 * Small numerical kernels that several stages share: trigonometry, weights kept as logarithms, and solvers for small
 * systems. None of them allocates once it is built, which is why they stand in for a library's. Not API.
 */
@NullMarked
package org.rfind.internal.math;

import org.jspecify.annotations.NullMarked;

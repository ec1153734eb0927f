/**
 * Utilities that all modules share: argument checks, text, JSON and files that are written whole. They know the plain
 * types of {@code org.rfind}, and nothing of any stage. Not API: anything here may change in any release.
 */
@NullMarked
package org.rfind.internal;

import org.jspecify.annotations.NullMarked;

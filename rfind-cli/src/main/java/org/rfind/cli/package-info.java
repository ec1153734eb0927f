/** The rfind command line: a thin layer over the library's public API. */
@NullMarked
package org.rfind.cli;

import org.jspecify.annotations.NullMarked;

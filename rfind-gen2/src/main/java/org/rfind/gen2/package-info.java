/** The reader that applications use, its Gen2 link settings, and a decoder for recordings. */
@NullMarked
package org.rfind.gen2;

import org.jspecify.annotations.NullMarked;

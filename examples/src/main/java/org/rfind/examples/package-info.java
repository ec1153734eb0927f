/** Short programs to copy. Each runs on the simulator; give it another frontend for a real room. */
@NullMarked
package org.rfind.examples;

import org.jspecify.annotations.NullMarked;

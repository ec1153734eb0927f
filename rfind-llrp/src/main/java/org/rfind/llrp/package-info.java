/** Commercial readers that speak LLRP. */
@NullMarked
package org.rfind.llrp;

import org.jspecify.annotations.NullMarked;

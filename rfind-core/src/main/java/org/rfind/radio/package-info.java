/** The radio SPI, hop plans, radio rules, and recording and replay. */
@NullMarked
package org.rfind.radio;

import org.jspecify.annotations.NullMarked;

/** SDRs that listen along, through SoapySDR. */
@NullMarked
package org.rfind.soapy;

import org.jspecify.annotations.NullMarked;

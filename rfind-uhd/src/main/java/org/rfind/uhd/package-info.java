/**
 * The radio frontend for rigs of USRP N210, on libuhd. Describe the rig with {@link org.rfind.uhd.UsrpRig} and open it
 * with {@link org.rfind.uhd.UsrpFrontend}.
 */
@NullMarked
package org.rfind.uhd;

import org.jspecify.annotations.NullMarked;

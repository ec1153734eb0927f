package org.rfind.uhd.internal.n210;

/** The two halves of a USRP, for which UHD has twin functions. */
public enum Direction {
    RX,
    TX
}

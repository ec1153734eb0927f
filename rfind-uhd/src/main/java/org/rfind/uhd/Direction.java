package org.rfind.uhd;

/** The two halves of a USRP, for which UHD has twin functions. */
enum Direction {
    RX,
    TX
}

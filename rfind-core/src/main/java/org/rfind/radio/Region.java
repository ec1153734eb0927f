package org.rfind.radio;

/** The channels on which a reader may power tags. Later releases may add constants. */
public enum Region {
    /** 47 CFR 15.247: 50 channels from 902.75 MHz, 36 dBm EIRP, and 0.4 s on each in any 20 s. */
    US,
    /** ETSI EN 302 208, 865 to 868 MHz: four channels, 2 W ERP, and 4 s at a time on one. */
    EUROPE_LOWER,
    /** ETSI EN 302 208, 915 to 921 MHz, in some countries only: three channels and 4 W ERP. */
    EUROPE_UPPER
}

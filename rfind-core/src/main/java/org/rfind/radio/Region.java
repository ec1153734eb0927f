package org.rfind.radio;

/**
 * The channels on which a reader may power tags. Later releases may add constants. For a place that is not here, see {@link
 * RadioRules#builder} and {@link RadioRules#read}.
 */
public enum Region {
    /** 47 CFR 15.247: 50 channels from 902.75 MHz, 36 dBm EIRP, 1 W into the antenna, and 0.4 s on each in any 20 s. */
    US,
    /** ETSI EN 302 208, 865 to 868 MHz: four channels, 2 W ERP, and 4 s at a time on one. */
    EUROPE_LOWER,
    /** ETSI EN 302 208, 915 to 921 MHz, in some countries only: three channels and 4 W ERP. */
    EUROPE_UPPER,
    /** The two channels of {@link #EUROPE_UPPER} that Belgium, Liechtenstein and Switzerland allow. */
    EUROPE_UPPER_BELOW_918,
    /** The 16 channels from 920.625 MHz on which China allows 2 W ERP, and 2 s at a time on one. */
    CHINA,
    /** All of China's 20 channels from 920.125 MHz, at the 100 mW ERP that the outer four allow. */
    CHINA_LOW_POWER,
    /** ARIB STD-T106, for a licensed station: four channels from 916.8 MHz, 36 dBm EIRP, and 1 W into the antenna. */
    JAPAN
}

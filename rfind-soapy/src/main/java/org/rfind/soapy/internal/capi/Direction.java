package org.rfind.soapy.internal.capi;

/** Which way samples go. */
public enum Direction {
    TX(0),
    RX(1);

    final int code;

    Direction(int code) {
        this.code = code;
    }
}

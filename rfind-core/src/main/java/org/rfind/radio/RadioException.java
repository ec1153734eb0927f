package org.rfind.radio;

/** A fault from which a radio cannot go on, such as a missing driver or a device that has vanished. */
public final class RadioException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RadioException(String message) {
        super(message);
    }

    public RadioException(String message, Throwable cause) {
        super(message, cause);
    }
}

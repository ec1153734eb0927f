package org.rfind.llrp.internal.wire;

/** The makers whose extensions rfind knows, with their private enterprise numbers. */
public enum Vendor {
    IMPINJ(25882),
    ZEBRA(161),
    OTHER(-1);

    private final int id;

    Vendor(int id) {
        this.id = id;
    }

    static Vendor of(long id) {
        return id == IMPINJ.id ? IMPINJ : id == ZEBRA.id ? ZEBRA : OTHER;
    }

    int id() {
        return id;
    }
}

package org.rfind.internal.math;

/** Room for a complex matrix that equals its conjugate transpose. Only the lower triangle is used, by row. */
public final class HermitianMatrix {
    public final ComplexArray[] rows;

    public HermitianMatrix(int capacity) {
        rows = ComplexArray.several(capacity, capacity);
    }
}

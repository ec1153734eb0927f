package org.rfind.gen2.internal.decode;

import org.rfind.internal.math.FastTrig;

/** Samples over which a recorded carrier keeps one level, with their running sums, for {@link CarrierFit}. */
final class CarrierPart {
    static final int CAPACITY = 1024;

    /** Sums of products of the samples y, their running sum s and a constant c, each less its share along the carrier. */
    record Products(
            double yy, double ss, double cc, double ys, double ycReal, double ycImag, double scReal, double scImag) {
        static final Products NONE = new Products(0, 0, 0, 0, 0, 0, 0, 0);

        Products plus(double weight, Products other) {
            return new Products(
                    yy + weight * other.yy,
                    ss + weight * other.ss,
                    cc + weight * other.cc,
                    ys + weight * other.ys,
                    ycReal + weight * other.ycReal,
                    ycImag + weight * other.ycImag,
                    scReal + weight * other.scReal,
                    scImag + weight * other.scImag);
        }

        /** The DC offset, and any filter, that leave the least. The ridge settles an offset that lies on the carrier. */
        Baseband solve(long origin, double radPerSample, boolean filtered, double ridge) {
            double c = cc + ridge;
            double spread = ss - (scReal * scReal + scImag * scImag) / c;
            double filter = filtered && spread > 0 ? ((ycReal * scReal + ycImag * scImag) / c - ys) / spread : 0;
            return new Baseband(
                    origin, radPerSample, filter, (ycReal + filter * scReal) / c, (ycImag + filter * scImag) / c);
        }

        /** The energy that is left beside the carrier. */
        double residual(Baseband model) {
            double filter = model.dcFilter();
            return yy
                    + filter * (filter * ss + 2 * ys)
                    + model.dcReal() * (model.dcReal() * cc - 2 * (ycReal + filter * scReal))
                    + model.dcImag() * (model.dcImag() * cc - 2 * (ycImag + filter * scImag));
        }
    }

    private final int[] time = new int[CAPACITY];
    private final double[] real = new double[CAPACITY];
    private final double[] imag = new double[CAPACITY];
    private final double[] sumReal = new double[CAPACITY];
    private final double[] sumImag = new double[CAPACITY];
    private int size;

    /** With nothing taken out. */
    private Products whole = Products.NONE;

    void clear() {
        size = 0;
        whole = Products.NONE;
    }

    int size() {
        return size;
    }

    void add(int sample, double yReal, double yImag, double sReal, double sImag) {
        time[size] = sample;
        real[size] = yReal;
        imag[size] = yImag;
        sumReal[size] = sReal;
        sumImag[size++] = sImag;
        double yy = yReal * yReal + yImag * yImag;
        double ss = sReal * sReal + sImag * sImag;
        whole = whole.plus(1, new Products(yy, ss, 1, yReal * sReal + yImag * sImag, yReal, yImag, sReal, sImag));
    }

    /** For a carrier that turns so fast. */
    Products products(double radPerSample) {
        double yReal = 0;
        double yImag = 0;
        double sReal = 0;
        double sImag = 0;
        double cReal = 0;
        double cImag = 0;
        double norm = 0;
        for (int k = 0; k < size; k++) {
            double cos = FastTrig.cos(radPerSample * time[k]);
            double sin = FastTrig.sin(radPerSample * time[k]);
            yReal += real[k] * cos + imag[k] * sin;
            yImag += imag[k] * cos - real[k] * sin;
            sReal += sumReal[k] * cos + sumImag[k] * sin;
            sImag += sumImag[k] * cos - sumReal[k] * sin;
            cReal += cos;
            cImag -= sin;
            // Not a count: the table's rounding would show beside a weak tag.
            norm += cos * cos + sin * sin;
        }
        Products along = new Products(
                yReal * yReal + yImag * yImag,
                sReal * sReal + sImag * sImag,
                cReal * cReal + cImag * cImag,
                yReal * sReal + yImag * sImag,
                yReal * cReal + yImag * cImag,
                yImag * cReal - yReal * cImag,
                sReal * cReal + sImag * cImag,
                sImag * cReal - sReal * cImag);
        return size == 0 ? whole : whole.plus(-1 / norm, along);
    }
}

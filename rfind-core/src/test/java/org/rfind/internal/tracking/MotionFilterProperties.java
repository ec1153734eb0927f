package org.rfind.internal.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.simple.SimpleMatrix;
import org.rfind.Plain;

class MotionFilterProperties {
    private static final SimpleMatrix AXES = SimpleMatrix.identity(3);
    private static final SimpleMatrix H = new SimpleMatrix(new double[][] {{1, 0}}).kron(AXES);

    /** M32 with its 6 × 6 matrices written out. */
    @Property(seed = "1", tries = 100)
    void itIsTheTextbookKalmanFilter(@ForAll long seed) {
        Random random = new Random(seed);
        double agility = random.nextDouble(0.01, 5);
        SimpleMatrix z = Plain.real(3, 1, (i, j) -> random.nextGaussian());
        SimpleMatrix r = Plain.covariance(3, 1e-3, random);
        MotionFilter filter = new MotionFilter();
        filter.start(vector(z), matrix(r));
        SimpleMatrix x = H.transpose().mult(z);
        SimpleMatrix p = SimpleMatrix.identity(6).scale(Math.pow(MotionFilter.FIRST_SPEED_M_PER_S, 2));
        p.insertIntoThis(0, 0, r);
        for (int step = 0; step < 10; step++) {
            double t = random.nextDouble(0, 0.3);
            SimpleMatrix f = new SimpleMatrix(new double[][] {{1, t}, {0, 1}}).kron(AXES);
            SimpleMatrix q = new SimpleMatrix(new double[][] {{t * t * t / 3, t * t / 2}, {t * t / 2, t}}).kron(AXES);
            x = f.mult(x);
            p = f.mult(p).mult(f.transpose()).plus(q.scale(agility));
            filter.predict(t, agility);

            SimpleMatrix innovation = Plain.real(3, 1, (i, j) -> 0.1 * random.nextGaussian());
            z = H.mult(x).plus(innovation);
            r = Plain.covariance(3, 1e-3, random);
            SimpleMatrix precision = H.mult(p).mult(H.transpose()).plus(r).invert();
            assertEquals(1, filter.distance(vector(z), matrix(r)) / innovation.dot(precision.mult(innovation)), 1e-8);

            SimpleMatrix gain = p.mult(H.transpose()).mult(precision);
            x = x.plus(gain.mult(innovation));
            p = p.minus(gain.mult(H).mult(p));
            filter.correct(vector(z), matrix(r));
            Plain.assertClose(
                    x, Plain.real(6, 1, (i, j) -> (i < 3 ? filter.position() : filter.velocity()).get(i % 3)), 1e-8);
            Plain.assertClose(p.extractMatrix(0, 3, 0, 3), Plain.real(3, 3, filter.positionCovariance::get), 1e-8);
            Plain.assertClose(
                    p.extractMatrix(3, 6, 3, 6), new SimpleMatrix(3, 3, true, filter.velocityCovariance()), 1e-8);
        }
    }

    private static DMatrix3 vector(SimpleMatrix v) {
        return new DMatrix3(v.get(0), v.get(1), v.get(2));
    }

    private static DMatrix3x3 matrix(SimpleMatrix m) {
        return new DMatrix3x3(m.get(0), m.get(1), m.get(2), m.get(3), m.get(4), m.get(5), m.get(6), m.get(7), m.get(8));
    }
}

package org.rfind.estimate;

/** placeholder */
final class Motion {
    double pathChangeM(double timeS) {
        return 0 * timeS;
    }
}

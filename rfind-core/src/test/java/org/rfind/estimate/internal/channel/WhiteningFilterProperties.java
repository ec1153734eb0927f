package org.rfind.estimate.internal.channel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rfind.Synthetic;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.estimate.internal.profile.Band;
import org.rfind.estimate.internal.profile.RandomBands;

class WhiteningFilterProperties {
    private static final double PATH_M = 5;
    private static final FloorAndCeiling ROOM =
            new FloorAndCeiling(new Geometry(Synthetic.office().build()));

    /** The second band's noise is set so that its C is exactly a multiple of the first's. */
    @Property(seed = "1", tries = 30)
    void aBorrowedFactorGivesWhatAnOwnOneWould(@ForAll long seed) {
        Band first = RandomBands.of(12, PATH_M, new Random(seed));
        Band second = RandomBands.of(12, PATH_M, new Random(seed));
        EchoPower weak = new EchoPower();
        EchoPower strong = new EchoPower();
        weak.setTo(first, PATH_M, 0);
        strong.setTo(second, PATH_M, 2 * weak.echoes());
        double floor = WhiteningFilter.floorPower(first);
        for (int k = 0; k < second.count(); k++) {
            second.variance[k] = (first.variance[k] + floor) * strong.echoes() / weak.echoes() - floor;
        }
        WhiteningFilter lender = new WhiteningFilter();
        WhiteningFilter own = new WhiteningFilter();
        WhiteningFilter borrower = new WhiteningFilter();
        lender.build(first, new LateEchoes().covariance(first), weak);
        own.build(second, new LateEchoes().covariance(second), strong);
        assertTrue(borrower.borrow(lender, second, strong));

        Match expected = match(own, second);
        Match actual = match(borrower, second);
        assertEquals(own.logDeterminant(), borrower.logDeterminant(), 1e-8);
        assertEquals(expected.energy, actual.energy, 1e-6);
        assertArrayEquals(expected.columns.real, actual.columns.real, 1e-6);
        assertArrayEquals(expected.columns.imag, actual.columns.imag, 1e-6);
        for (int row = 0; row < WhiteningFilter.ALL_COLUMNS; row++) {
            for (int column = 0; column <= row; column++) {
                assertEquals(own.gram.rows[row].real[column], borrower.gram.rows[row].real[column], 1e-6);
                assertEquals(own.gram.rows[row].imag[column], borrower.gram.rows[row].imag[column], 1e-6);
            }
        }
        second.variance[3] = 3 * (second.variance[3] + floor);
        assertFalse(new WhiteningFilter().borrow(lender, second, strong));
    }

    private static Match match(WhiteningFilter filter, Band band) {
        Match match = new Match();
        filter.aimMirrors(band, 1, ROOM, 0, new double[] {4, 5.5, 1});
        filter.match(band, PATH_M + 0.1, match);
        return match;
    }
}

package org.rfind;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ZoneTest {
    private static Zone beyond(double x) {
        return Zone.of("beyond", point -> point.x() > x);
    }

    @Test
    void followsTheFixsGaussian() {
        Site site = Synthetic.office().build();
        Fix fix = Locator.builder(site).build().locate(new Synthetic(1).sweep(site, Synthetic.TAG));
        assertEquals(0.5, beyond(fix.position().x()).probabilityInside(fix), 0.01);
        assertEquals(0.159, beyond(fix.position().x() + fix.sigma().x()).probabilityInside(fix), 0.02);
        assertEquals(1, Zone.sphere("near", Synthetic.TAG, 0.2).probabilityInside(fix), 0.01);
    }

    @Test
    void splitsBetweenRivalPlacesAndPutsNothingBetweenThem() {
        Site open = Synthetic.office()
                .bounds(new Bounds(new Vec3(-5, 0, 0), new Vec3(10, 12, 3)))
                .build();
        Fix fix = Locator.builder(open).build().locate(new Synthetic(1).sweep(open, Synthetic.TAG));
        assertEquals(0.5, Zone.sphere("tag", Synthetic.TAG, 0.2).probabilityInside(fix), 0.05);
        assertEquals(
                0,
                Zone.box("between", new Bounds(new Vec3(0, 0, 0), new Vec3(3, 12, 3)))
                        .probabilityInside(fix),
                0.01);
    }
}

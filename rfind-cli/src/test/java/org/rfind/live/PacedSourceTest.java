package org.rfind.live;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadJob;
import org.rfind.source.ReadSink;
import org.rfind.source.ReadSource;

class PacedSourceTest {
    private long wallNanos;

    @Test
    void aQuickSourceIsHeldToTheWallClockFromItsFirstRead() {
        assertEquals(List.of(0.0, 0.2, 3.0), wallTimesS(Double.POSITIVE_INFINITY, 100, 0, 100.2, 0.1, 103, 0.1));
    }

    @Test
    void aShortStallIsMadeUpForAndALongOneIsNot() {
        assertEquals(List.of(0.0, 0.4, 1.0), wallTimesS(Double.POSITIVE_INFINITY, 0, 0, 0.1, 0.4, 1, 0));
        assertEquals(List.of(0.0, 10.0, 11.0), wallTimesS(Double.POSITIVE_INFINITY, 0, 0, 1, 10, 2, 0));
    }

    @Test
    void stoppingEndsALongWait() {
        assertEquals(List.of(0.0, 1.0), wallTimesS(1, 0, 0, 3600, 0));
    }

    @Test
    void realHardwareIsLeftAlone() {
        ReadSource hardware = stub(ReadSource.class, (self, method, arguments) -> false);
        assertSame(hardware, PacedSource.of(hardware));
    }

    /** A default method that was not passed on would silently change what the reader does. */
    @Test
    void everyMethodIsPassedOn() {
        Map.of(ReadSource.class, PacedSource.class, ReadSink.class, PacedSource.PacedSink.class)
                .forEach((type, paced) -> assertEquals(
                        List.of(),
                        Stream.of(paced.getMethods())
                                .filter(Method::isDefault)
                                .map(Method::getName)
                                .filter(name -> !name.equals("add")) // It calls offer.
                                .toList(),
                        type.getName()));
    }

    /** When each sweep is let through. Each has its air time, and then the wall time that it takes to make. */
    private List<Double> wallTimesS(double stopS, double... airAndWorkS) {
        wallNanos = 0;
        HealthCounters counters = new HealthCounters(List.of());
        ReadSource source = stub(ReadSource.class, (self, method, arguments) -> {
            for (int i = 0; method.getName().equals("run") && i < airAndWorkS.length; i += 2) {
                counters.setAirTimeS(airAndWorkS[i]);
                wallNanos += Math.round(1e9 * airAndWorkS[i + 1]);
                ((ReadSink) arguments[1]).endSweeps();
            }
            return counters;
        });
        List<Double> timesS = new ArrayList<>();
        new PacedSource(source, () -> wallNanos, nanos -> wallNanos += nanos)
                .run(
                        stub(ReadJob.class, (self, method, arguments) -> wallNanos >= 1e9 * stopS),
                        stub(
                                ReadSink.class,
                                (self, method, arguments) -> timesS.add(Math.rint(wallNanos / 1e6) / 1e3)));
        return timesS;
    }

    private static <T> T stub(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}

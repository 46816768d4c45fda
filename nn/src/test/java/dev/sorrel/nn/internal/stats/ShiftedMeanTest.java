package dev.sorrel.nn.internal.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ShiftedMeanTest {
    @Test
    void shiftsNodesByTenAndSecondsByOne() {
        assertEquals(90, ShiftedMean.NODES.of(DoubleStream.of(0, 990)), 1e-9);
        assertEquals(3, ShiftedMean.SECONDS.of(DoubleStream.of(1, 7)), 1e-12);
        assertEquals(0, ShiftedMean.NODES.of(DoubleStream.empty()));
        assertEquals(Double.NaN, ShiftedMean.NODES.of(DoubleStream.of(1, Double.NaN)));
    }
}

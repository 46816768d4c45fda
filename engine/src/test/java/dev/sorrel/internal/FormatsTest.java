package dev.sorrel.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FormatsTest {
    @Test
    void agreesWithTheJdk() {
        String pattern = "%-7s|%5d|%9.3fs %.1f%% %16.10g %.3g.";
        double[] odd = {0, -0.0, 0.0005, 0.15, 999.5, 9.99999999996, 1e9, 1e-4, Double.NaN, Double.NEGATIVE_INFINITY};
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            double x = trial < odd.length ? odd[trial] : random.nextGaussian() * Math.pow(10, random.nextInt(-7, 13));
            Object[] arguments = {"x".repeat(trial % 9), (long) x, x, x, x, x};
            assertEquals(String.format(Locale.ROOT, pattern, arguments), Formats.format(pattern, arguments));
        }
    }
}

package dev.sorrel.nn.internal.learn.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.nn.internal.gnn.batch.Loss;
import java.util.List;
import org.junit.jupiter.api.Test;

class LossesTest {
    private static void assertGradient(Loss loss, float... outputs) {
        float[] gradient = new float[outputs.length];
        loss.evaluate(0, outputs, gradient);
        for (int k = 0; k < outputs.length; k++) {
            float[] above = outputs.clone();
            float[] below = outputs.clone();
            above[k] += 1e-3f;
            below[k] -= 1e-3f;
            float[] unused = new float[outputs.length];
            double rise = loss.evaluate(0, above, unused) - loss.evaluate(0, below, unused);
            assertEquals(rise / (above[k] - below[k]), gradient[k], 1e-5);
        }
    }

    @Test
    void everyGradientMatchesFiniteDifferences() {
        float[] q = {0.7f, -1.2f, 2.5f};
        double[] scored = Losses.byScore(new float[] {1, 2, 0, 5, 1.5f, 1.5f}, 4);
        List<Loss> losses = List.of(
                (i, x, d) -> Losses.cloning(x, Losses.oneHot(3, 1), d),
                (i, x, d) -> Losses.cloning(x, scored, d),
                (i, x, d) -> Losses.improvement(x, q, 1.7, d),
                (i, x, d) -> Losses.cloning(x, Losses.oneHot(3, 2), d) + Losses.improvement(x, q, 0.3, d),
                (i, x, d) -> Losses.squared(x, 1, 0.3, 0.7, d),
                (i, x, d) -> Losses.value(x, 2, d),
                (i, x, d) -> Losses.shortfall(x, 2, 0.05, d),
                (i, x, d) -> Losses.shortfall(x, 1, 0.05, d),
                (i, x, d) -> Losses.reinforce(x, 1, -2.5, d),
                (i, x, d) -> Losses.negativeEntropy(x, 0.8, d),
                (i, x, d) -> Losses.clipped(x, 0, -1.3, 1.5, 0.1, d),
                (i, x, d) -> Losses.clipped(x, 0, -2, 1.5, 0.1, d),
                (i, x, d) -> Losses.clipped(x, 0, -2, -1.5, 0.1, d),
                (i, x, d) -> Losses.clipped(x, 0, -0.5, 1.5, 0.1, d),
                (i, x, d) -> Losses.clipped(x, 0, -0.5, -1.5, 0.1, d),
                (i, x, d) -> Losses.huber(x, 0, 0.1, d),
                (i, x, d) -> Losses.huber(x, 1, 4, d),
                (i, x, d) -> Losses.huber(x, 2, -4, d));
        losses.forEach(loss -> assertGradient(loss, 0.4f, -0.9f, 1.3f));
    }

    @Test
    void valuesMatchThoseWorkedOutOnPaper() {
        float[] d = new float[2];
        float[] huge = {1000, 1000};
        assertEquals(Math.log(2), Losses.cloning(huge, Losses.oneHot(2, 0), d), 1e-9);
        assertEquals(-4, Losses.improvement(huge, new float[] {1, 3}, 2, d), 1e-9);
        assertEquals(-1.1, Losses.clipped(huge, 0, Math.log(0.25), 1, 0.1, d), 1e-9);
        assertEquals(2, Losses.clipped(huge, 0, Math.log(0.25), -1, 0.1, d), 1e-9);
        assertEquals(-Math.log(2), Losses.negativeEntropy(huge, 1, d), 1e-9);
        assertEquals(4, Losses.value(new float[] {1, 3}, 1, d));
        assertEquals(0, Losses.shortfall(new float[] {1, 3}, 2, 1, d));
        assertEquals(0.125, Losses.huber(huge, 0, 1000.5, d));
        assertEquals(2.5, Losses.huber(huge, 0, 997, d));
        assertArrayEquals(new double[] {0.2, 0.8}, Losses.byScore(new float[] {1, 1, 1, 2}, 2), 1e-6);
    }
}

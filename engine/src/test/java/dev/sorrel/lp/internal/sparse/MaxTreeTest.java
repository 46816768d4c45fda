package dev.sorrel.lp.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaxTreeTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 16, 17, 256, 257, 5000})
    void findsWhatAScanFinds(int size) {
        Random random = new Random(size);
        MaxTree tree = new MaxTree(size);
        double[] keys = new double[size];
        for (int step = 0; step < 2000; step++) {
            int best = -1;
            for (int i = 0; i < size; i++) {
                best = keys[i] > (best < 0 ? 0 : keys[best]) ? i : best;
            }
            assertEquals(best, tree.greatest());
            int changed = best >= 0 && random.nextBoolean() ? best : random.nextInt(size);
            keys[changed] = random.nextInt(3) == 0 ? 0 : random.nextInt(50);
            if (step % 100 == 0) {
                tree.keys[changed] = keys[changed];
                tree.rebuild();
            } else {
                tree.set(changed, keys[changed]);
            }
        }
    }
}

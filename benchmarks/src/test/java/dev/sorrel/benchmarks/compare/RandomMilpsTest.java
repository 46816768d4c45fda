package dev.sorrel.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class RandomMilpsTest {
    @Test
    void aSeedFixesTheModelAndTheSettings() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < 200; seed++) {
            String fingerprint = Fingerprint.of(RandomMilps.generate(seed));
            assertEquals(fingerprint, Fingerprint.of(RandomMilps.generate(seed)));
            assertEquals(Trial.draw(seed, false), Trial.draw(seed, false));
            assertTrue(seen.add(fingerprint));
        }
    }

    @Test
    void shrinkingKeepsOnlyWhatTheFaultNeeds() {
        Predicate<Model> faulty = model -> model.rows().nonzeroCount() > 0;
        Model small = Shrinker.shrink(RandomMilps.generate(1), faulty, () -> false);
        assertEquals(
                List.of(1, 1, 1),
                List.of(small.variableCount(), small.rowCount(), small.rows().nonzeroCount()));
    }
}

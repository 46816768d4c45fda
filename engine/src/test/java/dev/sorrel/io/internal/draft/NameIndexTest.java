package dev.sorrel.io.internal.draft;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NameIndexTest {
    /** The letters include those that would pass for others, or for none, if a key took them in seven bits. */
    @Test
    void agreesWithAMap() {
        Random random = new Random(4);
        NameIndex index = new NameIndex();
        Map<String, Integer> expected = new HashMap<>();
        for (int trial = 0; trial < 50_000; trial++) {
            String letters = trial % 2 == 0 ? "a\u007f" : "\0\1a\u0080\u00e1";
            StringBuilder name = new StringBuilder();
            random.ints(random.nextInt(13), 0, letters.length()).forEach(k -> name.append(letters.charAt(k)));
            assertEquals(
                    expected.getOrDefault(name.toString(), -1), index.find("a" + name + "a", 1, name.length() + 1));
            if (random.nextBoolean() && expected.putIfAbsent(name.toString(), expected.size()) == null) {
                index.add(name.toString());
            }
        }
    }
}

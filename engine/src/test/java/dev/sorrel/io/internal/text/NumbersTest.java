package dev.sorrel.io.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void roundsAsJavaDoes() {
        Random random = new Random(5);
        for (int trial = 0; trial < 50_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(22), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), random.nextBoolean() ? "." : "");
            text.append(random.nextBoolean() ? "" : "e" + random.nextInt(-30, 31));
            assertEquals(Double.parseDouble(text.toString()), Numbers.parse("x" + text + "7", 1, text.length() + 1));
        }
        for (String text : List.of("9007199254740993", "90071992547409910", "1e23", "1e-99999999999", "2E+400")) {
            assertEquals(Double.parseDouble(text), Numbers.parse(text));
        }
    }

    @Test
    void otherTextIsNaN() {
        for (String text : List.of("", "-", ".", "e5", ".e5", "1e", "1e+", "1.2.3", "1e2.5", "1f", "--1", "nan")) {
            assertEquals(Double.NaN, Numbers.parse(text), text);
        }
    }
}

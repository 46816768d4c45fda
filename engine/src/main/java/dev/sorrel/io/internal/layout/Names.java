package dev.sorrel.io.internal.layout;

import dev.sorrel.io.internal.text.TextSource;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Makes a model's names fit a format. A name that fits already, and is the first of its kind, never changes. */
public final class Names {
    /** These end the names of the two rows as which a range is written. */
    public static final String LOWER_HALF = "_lhs";

    public static final String UPPER_HALF = "_rhs";

    /** SCIP keeps 255 bytes of a name; this leaves room for suffixes. */
    private static final int MAX_BYTES = 235;

    private Names() {}

    /** The names, each made legal by {@code legalize} and then distinct by a suffix. */
    public static String[] distinct(int count, IntFunction<String> original, UnaryOperator<String> legalize) {
        String[] names = new String[count];
        Set<String> taken = new HashSet<>();
        for (int k = 0; k < count; k++) {
            String name = original.apply(k);
            if (legalize.apply(name).equals(name) && taken.add(name)) {
                names[k] = name;
            }
        }
        Map<String, Integer> copies = new HashMap<>();
        for (int k = 0; k < count; k++) {
            if (names[k] == null) {
                String stem = legalize.apply(original.apply(k));
                names[k] = stem;
                while (!taken.add(names[k])) {
                    names[k] = stem + "_" + (copies.merge(stem, 1, Integer::sum) + 1);
                }
            }
        }
        return names;
    }

    /** A name for the objective that no row has. */
    public static String objective(String[] rowNames) {
        Set<String> taken = new HashSet<>(Arrays.asList(rowNames));
        String name = "obj";
        for (int copy = 2; taken.contains(name); copy++) {
            name = "obj_" + copy;
        }
        return name;
    }

    /** One word of printable characters; blanks become underscores, as they do in SCIP. */
    public static String word(String name) {
        return name.isEmpty() ? "_" : replace(name, c -> TextSource.isBlank(c) || isUnprintable(c), '_');
    }

    /** The text on one line, for a model's name. */
    public static String oneLine(String text) {
        return shortened(replace(text, c -> TextSource.isBlank(c) || isUnprintable(c), ' ')
                .strip());
    }

    private static boolean isUnprintable(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
    }

    public static String replace(String text, IntPredicate unwanted, char substitute) {
        StringBuilder result = new StringBuilder(text.length());
        for (int k = 0; k < text.length(); k = text.offsetByCodePoints(k, 1)) {
            int c = text.codePointAt(k);
            result.appendCodePoint(unwanted.test(c) ? substitute : c);
        }
        return result.toString();
    }

    /** The text, cut to the length that every solver keeps. */
    public static String shortened(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length <= MAX_BYTES) {
            return text;
        }
        int end = MAX_BYTES;
        while ((bytes[end] & 0xc0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, StandardCharsets.UTF_8);
    }
}

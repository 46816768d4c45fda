package dev.sorrel.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Makes a model's names fit a format. A name that fits already, and is the first of its kind, never changes. */
final class Names {
    /** SCIP keeps 255 bytes of a name; this leaves room for suffixes. */
    private static final int MAX_BYTES = 235;

    private Names() {}

    /** The names, each made legal by {@code legalize} and then distinct by a suffix. */
    static String[] distinct(int count, IntFunction<String> original, UnaryOperator<String> legalize) {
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
    static String objective(String[] rowNames) {
        Set<String> taken = new HashSet<>(Arrays.asList(rowNames));
        String name = "obj";
        for (int copy = 2; taken.contains(name); copy++) {
            name = "obj_" + copy;
        }
        return name;
    }

    /** One word of printable characters; blanks become underscores, as they do in SCIP. */
    static String word(String name) {
        return name.isEmpty() ? "_" : replace(name, c -> TextSource.isBlank(c) || isUnprintable(c), '_');
    }

    /** The text on one line, for a model's name. */
    static String oneLine(String text) {
        return shortened(replace(text, c -> TextSource.isBlank(c) || isUnprintable(c), ' ')
                .strip());
    }

    static String forMps(String name) {
        String word = shortened(word(name));
        boolean special =
                word.charAt(0) == '$' || word.equalsIgnoreCase("'MARKER'") || word.equalsIgnoreCase("\"MARKER\"");
        return special ? "_" + word : word;
    }

    static String forLp(String name) {
        String word = replace(
                shortened(word(name)).replace('[', '(').replace(']', ')'), c -> LpLexer.OPERATORS.indexOf(c) >= 0, '_');
        boolean special = "0123456789.(\u2013\u2014".indexOf(word.charAt(0)) >= 0
                || LpSection.named(word) != null
                || Numbers.isInfinity(word)
                || switch (word.toLowerCase(Locale.ROOT)) {
                    case "free", "nan", "subject", "such", "lazy", "user" -> true;
                    default -> false;
                };
        return special ? "_" + word : word;
    }

    private static boolean isUnprintable(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
    }

    private static String replace(String text, IntPredicate unwanted, char substitute) {
        StringBuilder result = new StringBuilder(text.length());
        for (int k = 0; k < text.length(); k = text.offsetByCodePoints(k, 1)) {
            int c = text.codePointAt(k);
            result.appendCodePoint(unwanted.test(c) ? substitute : c);
        }
        return result.toString();
    }

    private static String shortened(String text) {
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

package dev.sorrel.model;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Function;

/** Names such as {@code on[3,17]}, and arrays of variables that bear them. A prefix is such a name's beginning. */
final class IndexedNames {
    private IndexedNames() {}

    static String of(String stem, Object... indices) {
        StringJoiner name = new StringJoiner(",", stem + "[", "]").setEmptyValue(String.valueOf(stem));
        for (Object index : indices) {
            name.add(String.valueOf(index));
        }
        return name.toString();
    }

    static Variable[] array(String prefix, int count, Function<String, Variable> kind) {
        Variable[] variables = new Variable[checked(count)];
        Arrays.setAll(variables, k -> kind.apply(prefix + k + "]"));
        return variables;
    }

    static Variable[][] array(String prefix, int first, int second, Function<String, Variable> kind) {
        Variable[][] variables = new Variable[checked(first)][];
        Arrays.setAll(variables, k -> array(prefix + k + ",", second, kind));
        return variables;
    }

    static Variable[][][] array(String prefix, int first, int second, int third, Function<String, Variable> kind) {
        Variable[][][] variables = new Variable[checked(first)][][];
        Arrays.setAll(variables, k -> array(prefix + k + ",", second, third, kind));
        return variables;
    }

    private static int checked(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("an array of variables cannot have the length " + count);
        }
        return count;
    }
}

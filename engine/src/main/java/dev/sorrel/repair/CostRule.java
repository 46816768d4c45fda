package dev.sorrel.repair;

import java.util.Objects;

/** What it costs to move the rows or the bounds whose names match a pattern. An infinite cost keeps them. */
record CostRule(String pattern, boolean coversRows, boolean coversBounds, double cost) {
    CostRule {
        Objects.requireNonNull(pattern, "pattern");
    }

    /** After a mismatch only the last star need take more, so the time is at most quadratic. */
    boolean matches(String name) {
        int at = 0;
        int star = -1;
        int resume = 0;
        int k = 0;
        while (k < name.length()) {
            boolean more = at < pattern.length();
            if (more && pattern.charAt(at) == '*') {
                star = at++;
                resume = k;
            } else if (more && (pattern.charAt(at) == '?' || pattern.charAt(at) == name.charAt(k))) {
                at++;
                k++;
            } else if (star >= 0) {
                at = star + 1;
                k = ++resume;
            } else {
                return false;
            }
        }
        return pattern.chars().skip(at).allMatch(c -> c == '*');
    }
}

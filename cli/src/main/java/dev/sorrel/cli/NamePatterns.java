package dev.sorrel.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Joins names that differ only in consecutive numbers, as in {@code ramp[7,10..12]}. */
final class NamePatterns {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
    private static final String TO = "..";

    private NamePatterns() {}

    /** The patterns that cover exactly these names, those of one form together, in the order of first appearance. */
    static List<String> of(List<String> names) {
        Map<List<String>, List<String[]>> forms = new LinkedHashMap<>();
        for (String name : names) {
            String[] numbers =
                    NUMBER.matcher(name).results().map(MatchResult::group).toArray(String[]::new);
            forms.computeIfAbsent(List.of(NUMBER.split(name, -1)), form -> new ArrayList<>())
                    .add(numbers);
        }
        List<String> patterns = new ArrayList<>();
        forms.forEach((texts, members) -> {
            List<String[]> joined = members;
            for (int position = texts.size() - 2; position >= 0; position--) {
                joined = joinAt(position, joined);
            }
            joined.forEach(numbers -> patterns.add(spell(texts, numbers)));
        });
        return patterns;
    }

    private static List<String[]> joinAt(int position, List<String[]> members) {
        Map<List<String>, List<String[]>> byOthers = new LinkedHashMap<>();
        for (String[] numbers : members) {
            List<String> others = new ArrayList<>(List.of(numbers));
            others.remove(position);
            byOthers.computeIfAbsent(others, key -> new ArrayList<>()).add(numbers);
        }
        List<String[]> joined = new ArrayList<>();
        for (List<String[]> line : byOthers.values()) {
            line.sort(Comparator.comparingLong(numbers -> Long.parseLong(numbers[position])));
            int first = 0;
            for (int k = 1; k <= line.size(); k++) {
                String last = line.get(k - 1)[position];
                if (k == line.size() || !follows(line.get(k)[position], last)) {
                    String[] run = line.get(first).clone();
                    run[position] += k - first > 1 ? TO + last : "";
                    joined.add(run);
                    first = k;
                }
            }
        }
        return joined;
    }

    private static boolean follows(String next, String last) {
        return Long.parseLong(next) == Long.parseLong(last) + 1;
    }

    private static String spell(List<String> texts, String[] numbers) {
        StringBuilder name = new StringBuilder(texts.get(0));
        for (int k = 0; k < numbers.length; k++) {
            name.append(numbers[k]).append(texts.get(k + 1));
        }
        return name.toString();
    }
}

package dev.sorrel.cli;

import dev.sorrel.cli.internal.Errors;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Puts a mistake in the arguments into one line, with the nearest known name if one was mistyped. */
final class UsageErrors {
    private UsageErrors() {}

    static int report(ParameterException failure) {
        CommandSpec spec = failure.getCommandLine().getCommandSpec();
        String help = "; see '" + spec.qualifiedName() + " --help'";
        List<String> unmatched = failure instanceof UnmatchedArgumentException e
                ? e.getUnmatched()
                : failure.getCommandLine().getUnmatchedArguments();
        String message = failure.getMessage().replaceFirst("^Error: ", "") + help;
        if (!unmatched.isEmpty()) {
            String word = unmatched.get(0);
            if (word.startsWith("-")) {
                String name = word.split("=", 2)[0];
                message = "unknown option '" + name + "'"
                        + hint(name, spec.optionsMap().keySet(), help);
            } else if (spec.parent() == null) {
                message = "unknown command '" + word + "'"
                        + hint(word, spec.subcommands().keySet(), help);
            } else {
                message = "unexpected argument '" + word + "'" + help;
            }
        }
        Errors.print(failure.getCommandLine().getErr(), message);
        return Errors.USAGE;
    }

    private static String hint(String word, Collection<String> known, String otherwise) {
        return known.stream()
                .filter(name -> distance(word, name) <= word.length() / 3 || word.length() > 3 && name.startsWith(word))
                .min(Comparator.comparingInt(name -> distance(word, name)))
                .map(name -> "; did you mean '" + name + "'?")
                .orElse(otherwise);
    }

    /** Levenshtein's distance, one row at a time. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }
}

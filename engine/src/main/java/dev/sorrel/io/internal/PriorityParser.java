package dev.sorrel.io.internal;

import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.io.internal.text.Words;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** Reads branching priorities in the ORD formats of Gurobi, {@code name priority}, and of CPLEX. */
public final class PriorityParser {
    private PriorityParser() {}

    public static Model parse(TextSource source, Model model) throws IOException {
        ModelBuilder builder = model.toBuilder();
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            List<String> words = Words.of(line);
            if (words.isEmpty() || isFrame(words, model)) {
                continue;
            }
            if (words.size() > 1
                    && words.get(0).matches("UP|DN|BD")
                    && model.variableIndex(words.get(1)).isPresent()) {
                source.warn(source.lineNumber(), "the direction %s is ignored", words.get(0));
                words = words.size() == 2 ? List.of(words.get(1), "0") : words.subList(1, words.size());
            }
            double priority = words.size() == 2 ? Numbers.parse(words.get(1)) : Double.NaN;
            if (priority != (int) priority) {
                throw source.error("expected a variable and an integer but found " + TextSource.quote(line.strip()));
            }
            OptionalInt variable = model.variableIndex(words.get(0));
            if (variable.isEmpty()) {
                throw source.error("the model has no variable " + TextSource.quote(words.get(0)));
            }
            builder.setBranchingPriority(variable.getAsInt(), (int) priority);
        }
        return builder.build();
    }

    /** A comment, or one of the lines between which CPLEX puts the list. */
    private static boolean isFrame(List<String> words, Model model) {
        String first = words.get(0);
        boolean entry = words.size() == 2 && model.variableIndex(first).isPresent();
        return !entry && (first.startsWith("#") || first.startsWith("*") || first.matches("(?i)NAME|ENDATA"));
    }
}

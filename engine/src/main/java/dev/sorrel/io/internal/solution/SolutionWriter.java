package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.layout.Names;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** Writes SCIP's {@code .sol} format: the objective value, then a line for each nonzero variable. */
public final class SolutionWriter {
    private static final int NAME_WIDTH = 32;

    /** SCIP skips a line that starts like this, so such a name is indented. */
    private static final Pattern SKIPPED_BY_SCIP = Pattern.compile("(?i)name|endata|=obj=");

    private SolutionWriter() {}

    public static void write(Model model, double[] values, Writer out) throws IOException {
        String[] names = Names.distinct(model.variableCount(), model::variableName, Names::word);
        out.write(padded("objective value:") + Numbers.format(model.objective(values)) + "\n");
        for (int j = 0; j < values.length; j++) {
            if (values[j] != 0) {
                out.write(SKIPPED_BY_SCIP.matcher(names[j]).lookingAt() ? " " : "");
                out.write(padded(names[j]) + Numbers.format(values[j]));
                out.write(" \t(obj:" + Numbers.format(model.cost(j)) + ")\n");
            }
        }
    }

    private static String padded(String name) {
        return name + " ".repeat(1 + Math.max(0, NAME_WIDTH - name.length()));
    }
}

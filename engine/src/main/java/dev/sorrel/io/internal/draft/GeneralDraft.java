package dev.sorrel.io.internal.draft;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.GeneralConstraint.Kind;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Locale;
import java.util.OptionalDouble;

/** A general constraint being read: its result comes first, and then its operands and constants. */
public final class GeneralDraft {
    private final TextSource source;
    private final long line;
    private final String name;
    private final Kind kind;
    private final IntArrayList variables = new IntArrayList();
    private OptionalDouble constant = OptionalDouble.empty();

    GeneralDraft(TextSource source, long line, String name, String function) throws ParseException {
        this.source = source;
        this.line = line;
        this.name = name == null ? null : source.checkedName(name);
        if (!isFunction(function)) {
            throw source.unsupported(line, function.equalsIgnoreCase("PWL") ? Feature.PIECEWISE : Feature.GENERAL);
        }
        kind = Kind.valueOf(function.toUpperCase(Locale.ROOT));
    }

    /** Whether the word names a function that Sorrel reads. */
    public static boolean isFunction(String word) {
        return switch (word.toUpperCase(Locale.ROOT)) {
            case "ABS", "MIN", "MAX", "AND", "OR" -> true;
            default -> false;
        };
    }

    public void addVariable(int variable) {
        variables.add(variable);
    }

    /** An infinity that can never decide the result stands for no constant. */
    public void addConstant(long at, double value) throws ParseException {
        if (kind != Kind.MIN && kind != Kind.MAX || variables.isEmpty()) {
            throw source.error(
                    at,
                    variables.isEmpty()
                            ? "the result of " + kind + " must be a variable"
                            : kind + " takes no constant");
        }
        double sign = kind == Kind.MAX ? 1 : -1;
        if (sign * value >= Tolerances.INFINITE) {
            throw source.error(at, "the constant of " + kind + " is infinite");
        }
        if (sign * value > -Tolerances.INFINITE) {
            constant = OptionalDouble.of(sign * Math.max(sign * value, sign * constant.orElse(value)));
        }
    }

    void addTo(ModelBuilder builder, Model plain) throws ParseException {
        int operands = variables.size() - 1;
        if (kind == Kind.ABS ? operands != 1 : operands < (constant.isPresent() ? 0 : 1)) {
            throw source.error(
                    line, kind + " needs a result and " + (kind == Kind.ABS ? "exactly" : "at least") + " one operand");
        }
        for (int k = 0; k <= operands && (kind == Kind.AND || kind == Kind.OR); k++) {
            int j = variables.getInt(k);
            if (!plain.isBinary(j)) {
                source.warn(
                        line, "variable %s stands in an AND or an OR, which makes it binary", plain.variableName(j));
                builder.setInteger(j, true)
                        .setLower(j, Math.max(0, plain.lower(j)))
                        .setUpper(j, Math.min(1, plain.upper(j)));
            }
        }
        builder.addGeneralConstraint(
                name,
                kind,
                variables.getInt(0),
                variables.subList(1, operands + 1).toIntArray(),
                constant);
    }
}

package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringTokenizer;

/** The ten lines of counts that open an {@code .nl} file. They are not trusted: nothing is allocated from them. */
public final class NlHeader {
    private static final int MAX_OPTIONS = 9;
    private static final int COUNTS_IN_A_LINE = 6;
    /** With this as the second option, a tolerance follows the options. */
    private static final int HAS_TOLERANCE = 3;

    public final List<Integer> options;
    public final OptionalDouble tolerance;
    public final int variables;
    public final int rows;
    final int objectives;
    final int definedVariables;
    final int rowTerms;
    final int objectiveTerms;

    private final NlInput input;
    /** For each group of variables, its end and how many before that end are integers. */
    private final int[][] integerTails;

    private final int binaries;
    private final int generals;

    NlHeader(NlInput input) throws IOException {
        this.input = input;
        List<String> first = fields(input.headerLine());
        if (first.isEmpty() || "gb".indexOf(first.get(0).charAt(0)) < 0) {
            throw input.error("this is not an .nl file, which opens with g or b");
        }
        options = options(first);
        tolerance = tolerance(first, options);
        int[] sizes = counts(3, "variables, constraints and objectives");
        variables = sizes[0];
        rows = sizes[1];
        objectives = sizes[2];
        counts(2, "nonlinear constraints and objectives");
        counts(2, "network constraints");
        int[] nonlinear = counts(2, "nonlinear variables");
        int arithmetic = counts(2, "network variables and functions")[2];
        int[] discrete = counts(2, "discrete variables");
        binaries = discrete[0];
        generals = discrete[1];
        integerTails = integerTails(nonlinear, discrete);
        int[] terms = counts(2, "nonzeros");
        rowTerms = terms[0];
        objectiveTerms = terms[1];
        counts(2, "letters in names");
        long defined = 0;
        for (int count : counts(3, "defined variables")) {
            defined += count;
        }
        definedVariables = withinLimit(defined, "defined variables");
        input.enterBody(arithmetic);
    }

    /** Reads the header alone. */
    public static NlHeader read(TextSource source) throws IOException {
        return new NlHeader(NlInput.of(source));
    }

    /**
     * Variables that stand in expressions come first: those in both constraints and objectives, those in constraints,
     * and those in objectives. Each group ends with its integers. The linear binaries and integers come last of all.
     */
    private int[][] integerTails(int[] nonlinear, int[] discrete) throws ParseException {
        int[][] tails = {
            {nonlinear[2], discrete[2]},
            {nonlinear[0], discrete[3]},
            {Math.max(nonlinear[0], nonlinear[1]), discrete[4]},
            {variables, binaries + generals}
        };
        int start = 0;
        for (int[] tail : tails) {
            if (tail[0] - start < tail[1]) {
                throw input.error(
                        "the counts of nonlinear and discrete variables do not fit " + variables + " variables");
            }
            start = tail[0];
        }
        return tails;
    }

    public boolean isInteger(int variable) {
        for (int[] tail : integerTails) {
            if (variable < tail[0]) {
                return variable >= tail[0] - tail[1];
            }
        }
        return false;
    }

    public boolean isBinary(int variable) {
        return variable < variables - generals && variable >= variables - generals - binaries;
    }

    private List<Integer> options(List<String> first) throws ParseException {
        String count = first.get(0).substring(1);
        int declared = count.isEmpty() ? 0 : integer(count);
        if (declared < 0 || declared > MAX_OPTIONS || declared >= first.size()) {
            throw input.error("the first line declares " + declared + " options, and has " + (first.size() - 1)
                    + "; at most " + MAX_OPTIONS + " are allowed");
        }
        List<Integer> options = new ArrayList<>();
        for (String field : first.subList(1, declared + 1)) {
            options.add(integer(field));
        }
        return options;
    }

    private OptionalDouble tolerance(List<String> first, List<Integer> options) throws ParseException {
        if (options.size() < 2 || options.get(1) != HAS_TOLERANCE) {
            return OptionalDouble.empty();
        }
        String text = first.size() > options.size() + 1 ? first.get(options.size() + 1) : "0";
        double tolerance = Numbers.parse(text);
        if (!Double.isFinite(tolerance)) {
            throw input.error(Numbers.complaint(text));
        }
        return OptionalDouble.of(tolerance);
    }

    /** The next line's counts. Older writers leave out the last ones, which are then 0. */
    private int[] counts(int required, String what) throws IOException {
        List<String> fields = fields(input.headerLine());
        if (fields.size() < required) {
            throw input.error("expected the numbers of " + what);
        }
        int[] counts = new int[COUNTS_IN_A_LINE];
        for (int k = 0; k < Math.min(fields.size(), counts.length); k++) {
            double count = Numbers.parse(fields.get(k));
            if (!(count >= 0) || count != Math.rint(count)) {
                throw input.error("expected the numbers of " + what + " but found " + TextSource.quote(fields.get(k)));
            }
            counts[k] = withinLimit((long) count, what);
        }
        return counts;
    }

    private int withinLimit(long count, String what) throws ParseException {
        if (count > InputLimits.ENTRIES) {
            throw input.error("the header declares more than the limit of " + InputLimits.ENTRIES + " " + what);
        }
        return (int) count;
    }

    private int integer(String field) throws ParseException {
        double value = Numbers.parse(field);
        if (value != (int) value) {
            throw input.error("expected a whole number but found " + TextSource.quote(field));
        }
        return (int) value;
    }

    private static List<String> fields(String line) {
        int comment = line.indexOf('#');
        StringTokenizer words = new StringTokenizer(comment < 0 ? line : line.substring(0, comment));
        List<String> fields = new ArrayList<>();
        while (words.hasMoreTokens() && fields.size() < MAX_OPTIONS + 2) {
            fields.add(words.nextToken());
        }
        return fields;
    }
}

package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.io.internal.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a name and a value from each line, as Sorrel, SCIP, Gurobi and MIPLIB write them, or as people do. */
final class PlainSolution {
    private static final Pattern OBJECTIVE = Pattern.compile("(?i)(?:objective value:|=obj=)\\s*(\\S*)");
    private static final Pattern REMARK = Pattern.compile("(?i)#|solution status:|log started|endata$|sep=?$");
    private static final Pattern NO_SOLUTION = Pattern.compile("(?i)no solution available|=infeas=");
    /** The heading of a table, or the first line of a start in CPLEX's old format. */
    private static final Pattern TITLE =
            Pattern.compile("(?i:\"?(name|variable|var|column)\"?[\\s,;]+\"?(value|solution)\"?)|NAME(\\s+\\D.*)?");

    private static final String SEPARATORS = ",;=:";
    /** SCIP adds such a variable for each indicator, and lists it among the model's. */
    private static final String SCIP_SLACK = "indslack_";

    private final TextSource source;
    private final StartDraft start;

    PlainSolution(TextSource source, StartDraft start) {
        this.source = source;
        this.start = start;
    }

    /** Whether the line gives a variable's value, which no other format's first line does. */
    static boolean isEntry(List<String> words, StartDraft start) {
        return words.size() > 1
                && start.isOwnName(words.get(0))
                && Double.isFinite(Numbers.parse(words.get(1)))
                && endsAfterValue(words);
    }

    private static boolean endsAfterValue(List<String> words) {
        return words.size() <= 2 || "(#".indexOf(words.get(2).charAt(0)) >= 0;
    }

    void read() throws IOException {
        boolean titled = false;
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            List<String> words = Words.of(line);
            if (isEntry(words, start)) {
                start.set(source.lineNumber(), start.find(words.get(0)), words.get(1));
                continue;
            }
            String text = withoutEmptyCells(line.trim());
            if (start.isEmpty() && TITLE.matcher(text).matches()) {
                titled = true;
            } else if (!text.isEmpty() && !readRemark(text) && !readSeparated(text)) {
                readOther(text, Words.of(text));
            }
        }
        if (titled && start.isEmpty()) {
            throw source.error(0, "the file has a heading but no values");
        }
    }

    /** Spreadsheets pad a row with separators. */
    private static String withoutEmptyCells(String text) {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) <= ' ' || ",;".indexOf(text.charAt(end - 1)) >= 0)) {
            end--;
        }
        return text.substring(0, end);
    }

    private boolean readRemark(String text) throws ParseException {
        if (NO_SOLUTION.matcher(text).lookingAt()) {
            throw start.noSolution(source.lineNumber());
        }
        Matcher objective = OBJECTIVE.matcher(text);
        if (objective.lookingAt()) {
            start.omitsZeros(objective.group(1));
            return true;
        }
        return REMARK.matcher(text).lookingAt();
    }

    /** Reads {@code name,value} or {@code name = value}. The name may hold separators too, so the longest counts. */
    private boolean readSeparated(String text) throws ParseException {
        for (int at = Math.min(text.length() - 1, InputLimits.NAME_LENGTH); at > 0; at--) {
            int variable = SEPARATORS.indexOf(text.charAt(at)) < 0 ? -1 : start.find(unquoted(text.substring(0, at)));
            if (variable >= 0) {
                start.set(source.lineNumber(), variable, unquoted(text.substring(at + 1)));
                return true;
            }
        }
        return readSeparatedUnknown(text);
    }

    /** Hands on such a line whose name the model lacks, so that it is reported like any other unknown name. */
    private boolean readSeparatedUnknown(String text) throws ParseException {
        int at = SEPARATORS.chars().map(text::lastIndexOf).max().orElseThrow();
        String name = unquoted(text.substring(0, Math.max(at, 0)));
        String value = unquoted(text.substring(at + 1));
        if (Words.of(name).size() != 1 || Double.isNaN(Numbers.parse(value))) {
            return false;
        }
        start.set(source.lineNumber(), name, value);
        return true;
    }

    private static String unquoted(String field) {
        String text = field.strip();
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1)
                : text;
    }

    private void readOther(String text, List<String> words) throws ParseException {
        String name = words.get(0);
        String value = words.size() > 1 ? words.get(1) : "";
        boolean known = start.find(name) >= 0;
        if (known && value.equalsIgnoreCase("unknown")) {
            start.noteGap();
        } else if (known && !endsAfterValue(words)) {
            throw source.error("expected a name and one value but found " + TextSource.quote(text));
        } else if (!known && (Double.isNaN(Numbers.parse(value)) || !endsAfterValue(words))) {
            throw source.error("expected a variable of the model and its value but found " + TextSource.quote(text)
                    + (start.isEmpty() ? "; solution files of SCIP, Gurobi, HiGHS, CBC and CPLEX are read" : ""));
        } else if (known
                || !name.startsWith(SCIP_SLACK)
                || start.model.indicators().isEmpty()) {
            start.set(source.lineNumber(), name, value);
        }
    }
}

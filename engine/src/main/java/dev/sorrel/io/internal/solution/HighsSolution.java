package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.io.internal.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the columns of a solution in HiGHS's raw, sparse or pretty style. Rows, duals and the basis are skipped. */
final class HighsSolution {
    private static final Pattern FIRST_LINE = Pattern.compile("(?i)model\\s+status.*|columns");
    private static final Pattern COUNT = Pattern.compile("(?i)#\\s*columns\\s+(-?)(\\d{1,9})");
    /** In the pretty style, the numbers of a line are its index, two bounds and then the value. */
    private static final int PRETTY_VALUE = 3;

    private final TextSource source;
    private final StartDraft start;

    HighsSolution(TextSource source, StartDraft start) {
        this.source = source;
        this.start = start;
    }

    static boolean opensWith(String text) {
        return FIRST_LINE.matcher(text).matches();
    }

    void read() throws IOException {
        String objective = "";
        while (true) {
            String text = nextText();
            List<String> words = Words.of(text);
            Matcher count = COUNT.matcher(text);
            if (count.matches()) {
                int columns = Integer.parseInt(count.group(2));
                boolean sparse = !count.group(1).isEmpty() || columns == 0;
                if (sparse) {
                    start.omitsZeros(objective);
                }
                readRaw(columns, sparse);
                return;
            } else if (text.equalsIgnoreCase("Columns")) {
                readPretty();
                return;
            } else if (text.equalsIgnoreCase("None")) {
                throw start.noSolution(source.lineNumber());
            } else if (words.size() == 2 && words.get(0).equalsIgnoreCase("Objective")) {
                objective = words.get(1);
            }
        }
    }

    /** Each line is {@code name value}, in the sparse style with an index behind it, or a value alone. */
    private void readRaw(int columns, boolean sparse) throws IOException {
        for (int k = 0; k < columns; k++) {
            String text = nextText();
            List<String> words = Words.of(text);
            if (endsColumns(words)) {
                return;
            }
            if (words.size() == 1 && !sparse && columns == start.model.variableCount() && start.find(text) < 0) {
                start.set(source.lineNumber(), k, text);
            } else if (words.size() <= (sparse ? 3 : 2)) {
                start.set(source.lineNumber(), words.get(0), words.size() > 1 ? words.get(1) : "");
            } else {
                throw source.error("expected a name and one value but found " + TextSource.quote(text));
            }
        }
    }

    /** Someone who deletes lines to make a start partial need not mend the count. */
    private static boolean endsColumns(List<String> words) {
        return words.size() == 3 && words.get(0).equals("#") && words.get(1).equalsIgnoreCase("Rows");
    }

    private void readPretty() throws IOException {
        nextText();
        for (String text = nextText(); !text.equalsIgnoreCase("Rows"); text = nextText()) {
            String[] words = text.split("\\s+");
            List<String> numbers = Arrays.stream(words, 0, words.length - 1)
                    .filter(word -> !Double.isNaN(Numbers.parse(word)))
                    .toList();
            if (numbers.size() == PRETTY_VALUE && start.isEmpty()) {
                throw start.noSolution(source.lineNumber());
            }
            if (numbers.size() <= PRETTY_VALUE
                    || Arrays.stream(words, 0, words.length - 1).anyMatch(word -> word.contains(","))) {
                throw source.error("expected an index, bounds, a value and a name but found " + TextSource.quote(text));
            }
            start.set(source.lineNumber(), words[words.length - 1], numbers.get(PRETTY_VALUE));
        }
    }

    private String nextText() throws IOException {
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            if (!line.trim().isEmpty()) {
                return line.trim();
            }
        }
        throw source.error("the file ends before all its columns are listed; it may be truncated");
    }
}

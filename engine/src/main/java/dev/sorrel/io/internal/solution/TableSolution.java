package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads a spreadsheet's table whose heading says which of its columns hold the names and the values. */
final class TableSolution {
    private static final Set<String> NAME_HEADINGS = Set.of("name", "variable", "var", "column");
    private static final Set<String> VALUE_HEADINGS = Set.of("value", "solution");

    private final TextSource source;
    private final StartDraft start;

    TableSolution(TextSource source, StartDraft start) {
        this.source = source;
        this.start = start;
    }

    /** A table of just a name and then a value is left to {@link PlainSolution}, which needs no quotes around names. */
    static boolean opensWith(String text) {
        List<String> heading = cells(text, separator(text));
        int name = column(heading, NAME_HEADINGS);
        int value = column(heading, VALUE_HEADINGS);
        return name >= 0 && value >= 0 && (value < name || filledWidth(heading) > 2);
    }

    void read() throws IOException {
        String first = source.nextLine();
        char separator = separator(first.trim());
        List<String> heading = cells(first, separator);
        int name = column(heading, NAME_HEADINGS);
        int value = column(heading, VALUE_HEADINGS);
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            List<String> cells = cells(line, separator);
            if (filledWidth(cells) == 0 || line.startsWith("#")) {
                continue;
            }
            if (cells.size() != heading.size()) {
                throw source.error("the heading has " + heading.size() + " cells, and this line has " + cells.size()
                        + "; a cell that holds the separator needs quotes");
            }
            start.set(source.lineNumber(), cells.get(name), cells.get(value));
        }
        if (start.isEmpty()) {
            throw source.error(0, "the file has a heading but no values for this model");
        }
    }

    private static char separator(String heading) {
        return heading.indexOf('\t') >= 0 ? '\t' : heading.indexOf(';') >= 0 ? ';' : ',';
    }

    private static int column(List<String> heading, Set<String> titles) {
        for (int k = 0; k < heading.size(); k++) {
            if (titles.contains(heading.get(k).toLowerCase(Locale.ROOT))) {
                return k;
            }
        }
        return -1;
    }

    private static int filledWidth(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Quotes keep a cell together, and two of them inside stand for one. */
    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int k = 0; k < line.length(); k++) {
            char c = line.charAt(k);
            if (quoted && line.startsWith("\"\"", k)) {
                cell.append(line.charAt(k++));
            } else if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        cells.add(cell.toString().strip());
        return cells;
    }
}

package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.io.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads CBC's solutions and starts: a status, then lines of {@code index name value [reduced cost]}. */
final class CbcSolution {
    private static final Pattern STATUS = Pattern.compile("(?i)(.{1,100}?)\\p{Pd}\\s+objective\\s+value\\s+(\\S+).*");
    private static final Pattern NO_SOLUTION = Pattern.compile("(?i)infeasible|unbounded|no integer solution");
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
    /** CBC puts this before a value that breaks a bound. */
    private static final String FLAG = "**";

    private record Entry(long line, int index, String name, String value) {}

    private final TextSource source;
    private final StartDraft start;

    CbcSolution(TextSource source, StartDraft start) {
        this.source = source;
        this.start = start;
    }

    static boolean opensWith(String text, StartDraft start) {
        List<String> words = Words.of(text);
        return STATUS.matcher(text).matches() || isEntry(words) && isName(words.get(1), start);
    }

    private static boolean isName(String word, StartDraft start) {
        return start.find(word) >= 0 || Character.isLetter(word.charAt(0)) && Double.isNaN(Numbers.parse(word));
    }

    private static boolean isEntry(List<String> words) {
        return (words.size() == 3 || words.size() == 4)
                && INDEX.matcher(words.get(0)).matches();
    }

    void read() throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            String text = line.trim();
            List<String> words = Words.of(text.startsWith(FLAG) ? text.substring(FLAG.length()) : text);
            Matcher status = STATUS.matcher(text);
            if (isEntry(words)) {
                entries.add(new Entry(source.lineNumber(), Integer.parseInt(words.get(0)), words.get(1), words.get(2)));
            } else if (entries.isEmpty() && status.matches()) {
                if (NO_SOLUTION.matcher(status.group(1)).find()) {
                    throw start.noSolution(source.lineNumber());
                }
                start.omitsZeros(status.group(2));
            } else if (!words.isEmpty() && !text.startsWith("#")) {
                throw source.error("expected an index, a name and a value but found " + TextSource.quote(text));
            }
        }
        for (Entry entry : entries.subList(firstColumn(entries), entries.size())) {
            start.set(entry.line(), entry.name(), entry.value());
        }
    }

    /** On request CBC lists the rows first. Their indices rise, and those of the columns then begin anew. */
    private int firstColumn(List<Entry> entries) {
        int rising = Math.min(1, entries.size());
        while (rising < entries.size()
                && entries.get(rising).index() > entries.get(rising - 1).index()) {
            rising++;
        }
        if (rising < entries.size() && entries.subList(0, rising).stream().allMatch(this::mayBeRow)) {
            return rising;
        }
        return (int) entries.stream()
                .takeWhile(entry -> start.find(entry.name()) < 0 && isRowName(entry))
                .count();
    }

    /** A row that the model's file leaves unnamed has a name of CBC's choice. */
    private boolean mayBeRow(Entry entry) {
        return isRowName(entry)
                || start.find(entry.name()) < 0
                        && entry.index() < start.model.rowCount()
                        && start.model.rowName(entry.index()).equals("r" + entry.index());
    }

    private boolean isRowName(Entry entry) {
        return start.model.rowIndex(entry.name()).isPresent();
    }
}

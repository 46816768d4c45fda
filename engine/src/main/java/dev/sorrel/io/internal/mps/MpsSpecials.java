package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.draft.SpecialDraft;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The special ordered sets of an MPS file, in a section or between markers, and its INDICATORS. */
final class MpsSpecials {
    /** In fixed MPS a type stands before this column, and a name from it on. */
    private static final int NAME_COLUMN = 4;

    private final TextSource source;
    private final ModelDraft draft;
    private final MpsFields splitter;
    private final MpsRows rows;
    private final Map<String, SpecialDraft.Set> setsByName = new HashMap<>();
    private SpecialDraft.Set current;
    private long openMarkerLine;
    private String referenceRow;

    MpsSpecials(TextSource source, ModelDraft draft, MpsFields splitter, MpsRows rows) {
        this.source = source;
        this.draft = draft;
        this.splitter = splitter;
        this.rows = rows;
    }

    /** Reads {@code IF row column value}. */
    void readIndicator(String line, List<String> words) throws ParseException {
        List<String> fields = splitter.choose(line, words, candidate -> candidate.size() == 4);
        if (fields == null || !fields.get(0).equalsIgnoreCase("IF")) {
            throw source.error(
                    "expected IF, a row, a binary column and 0 or 1 but found " + TextSource.quote(line.strip()));
        }
        int row = rows.indexOf(fields.get(1));
        draft.specials.makeConditional(
                row,
                draft.specials.condition(source.lineNumber(), column(fields.get(2)), Numbers.parse(fields.get(3))));
    }

    /** Whether a line of the SOS section belongs to a set, even if it looks like a heading. */
    boolean isSetLine(List<String> words) {
        return SpecialDraft.setType(words.get(0)) > 0
                || isMembers(words) && (words.size() > 1 || MpsSection.named(words.get(0)) == null);
    }

    /** Reads {@code S1 [SOS] [name] [priority]}, or members: {@code [set] column [weight]} or {@code column:weight}. */
    void readSetLine(String line, List<String> words) throws ParseException {
        int type = SpecialDraft.setType(words.get(0));
        boolean named = line.indexOf(words.get(0)) >= NAME_COLUMN || words.size() > 1;
        if (type > 0 && !(current != null && named && isMembers(words))) {
            open(type, words);
            return;
        }
        List<String> fields = splitter.choose(line, words, this::isMembers);
        if (fields == null && (words.size() == 1 || MpsFields.opensComment(words.get(1)))) {
            fields = words.subList(0, 1);
        }
        if (current == null || fields == null || !isMembers(fields)) {
            throw source.error(complaint(line, words));
        }
        int first = namesSet(fields) ? 1 : 0;
        SpecialDraft.Set set = first == 1 ? setsByName.get(fields.get(0)) : current;
        List<String> pairs = pairs(fields.subList(first, fields.size()));
        for (int f = 0; f < pairs.size(); f += 2) {
            double weight = f + 1 < pairs.size() ? Numbers.parse(pairs.get(f + 1)) : Double.NaN;
            set.add(source.lineNumber(), column(pairs.get(f)), pairs.get(f), weight);
        }
    }

    private String complaint(String line, List<String> words) {
        if (current == null || words.get(0).matches("(?i)S\\d") && draft.find(words.get(0)) < 0) {
            return "expected S1 or S2, which opens a set, but found " + TextSource.quote(line.strip());
        }
        List<String> pair = pairs(words.subList(namesSet(words) ? 1 : 0, words.size()));
        if (draft.find(pair.get(0)) < 0) {
            return unknownColumn(pair.get(0));
        }
        return pair.size() == 2
                ? Numbers.complaint(pair.get(1))
                : "expected a column and its weight but found " + TextSource.quote(line.strip());
    }

    private void open(int type, List<String> words) throws ParseException {
        List<String> fields = words.stream()
                .takeWhile(word -> !word.equals("$") && !word.equals("*"))
                .toList();
        boolean keyword = fields.size() > 2
                && fields.get(1).equalsIgnoreCase("SOS")
                && (fields.size() > 3 || Double.isNaN(Numbers.parse(fields.get(2))));
        String name = fields.size() < 2 ? null : fields.get(keyword ? 2 : 1);
        current = draft.specials.addSet(source.lineNumber(), name, type);
        fields.stream().skip(1).limit(2).forEach(alias -> setsByName.put(alias, current));
    }

    private boolean namesSet(List<String> fields) {
        return fields.size() > 1 && setsByName.containsKey(fields.get(0)) && !isPairs(fields);
    }

    private boolean isMembers(List<String> fields) {
        return isPairs(namesSet(fields) ? fields.subList(1, fields.size()) : fields);
    }

    private boolean isPairs(List<String> fields) {
        List<String> pairs = pairs(fields);
        for (int f = 0; f < pairs.size(); f++) {
            if (f % 2 == 0 ? draft.find(pairs.get(f)) < 0 : Double.isNaN(Numbers.parse(pairs.get(f)))) {
                return false;
            }
        }
        return pairs.size() == 1 || pairs.size() == 2 || pairs.size() == 4;
    }

    private List<String> pairs(List<String> fields) {
        String first = fields.get(0);
        int colon = first.lastIndexOf(':');
        return fields.size() == 1 && colon > 0 && draft.find(first) < 0
                ? List.of(first.substring(0, colon), first.substring(colon + 1))
                : fields;
    }

    private int column(String name) throws ParseException {
        if (draft.find(name) < 0) {
            throw source.error(unknownColumn(name));
        }
        return draft.find(name);
    }

    private static String unknownColumn(String name) {
        return "column " + TextSource.quote(name) + " is not declared in COLUMNS";
    }

    /** The row whose coefficients are the weights of the columns between markers. */
    void chooseReferenceRow(String name) {
        referenceRow = name;
    }

    /** Reads {@code [S1|S2] name 'MARKER' 'SOSORG'}. */
    void openMarkedSet(List<String> words) throws ParseException {
        requireClosed();
        int type = SpecialDraft.setType(words.get(0));
        if (type == 0 && words.size() > 3 && !MpsFields.opensComment(words.get(3))) {
            throw source.error("the type of a set is S1 or S2, not " + TextSource.quote(words.get(0)));
        }
        openMarkerLine = source.lineNumber();
        String name = words.get(type > 0 && words.size() > 3 ? 1 : 0);
        current = draft.specials.addSet(openMarkerLine, name, Math.max(1, type));
    }

    void closeMarkedSet() throws ParseException {
        if (openMarkerLine == 0) {
            throw source.error("this marker ends a set, but no 'SOSORG' has opened one");
        }
        openMarkerLine = 0;
        current = null;
    }

    /** Takes note of an entry of COLUMNS, whose column joins the set that a marker has opened. */
    void noteEntry(int column, String columnName, String row, double value) throws ParseException {
        if (openMarkerLine > 0 && !current.contains(column)) {
            current.add(source.lineNumber(), column, columnName, referenceRow == null ? Double.NaN : 0);
        }
        if (openMarkerLine > 0 && row.equals(referenceRow)) {
            current.addWeight(value);
        }
    }

    boolean inMarkedSet() {
        return openMarkerLine > 0;
    }

    void finish() throws ParseException {
        requireClosed();
        if (referenceRow != null && !rows.contains(referenceRow)) {
            throw source.error(0, "REFROW names " + TextSource.quote(referenceRow) + ", which is not a row");
        }
    }

    private void requireClosed() throws ParseException {
        if (openMarkerLine > 0) {
            throw source.error(openMarkerLine, "the set that this marker opens has no 'SOSEND'");
        }
    }
}

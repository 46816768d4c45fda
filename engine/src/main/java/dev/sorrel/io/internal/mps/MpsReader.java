package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.draft.LazyLevel;
import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.draft.SpecialDraft;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.io.internal.text.Words;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads free and fixed MPS in one pass. Where solvers disagree on the meaning, it follows SCIP. */
public final class MpsReader {
    private final TextSource source;
    private final ModelDraft draft;
    private final MpsFields splitter;
    private final MpsRows rows;
    private final MpsBounds bounds;
    private final MpsSpecials specials;
    private final MpsGenerals generals;
    private final Set<MpsSection> seen = EnumSet.noneOf(MpsSection.class);
    private final Map<MpsSection, String> firstSets = new EnumMap<>(MpsSection.class);
    private MpsSection section = MpsSection.NAME;
    private boolean senseGiven;
    private boolean betweenMarkers;
    private String columnName;
    private int column;
    private final int[] wordBounds = new int[10];

    public MpsReader(TextSource source) {
        this.source = source;
        draft = new ModelDraft(source);
        splitter = new MpsFields(source);
        rows = new MpsRows(source, draft);
        bounds = new MpsBounds(source, draft, splitter, this::isFirstSet);
        specials = new MpsSpecials(source, draft, splitter, rows);
        generals = new MpsGenerals(source, draft);
    }

    /** Reads the model; {@code maximizeComment} is the line of PuLP's {@code *SENSE:Maximize}, or 0. */
    public Model read(long maximizeComment) throws IOException {
        while (section != MpsSection.ENDATA) {
            String line = source.nextLine();
            if (line == null) {
                throw source.error("the file ends in the " + section + " section with no ENDATA; it may be truncated");
            }
            if (section == MpsSection.COLUMNS && plainColumn(line)) {
                continue;
            }
            List<String> words = Words.of(line);
            if (!words.isEmpty() && line.charAt(0) != '*' && !heading(line, words)) {
                entry(line, words);
            }
        }
        if (!seen.contains(MpsSection.ROWS)) {
            throw source.error("the file has no ROWS section");
        }
        rows.finish();
        specials.finish();
        readTrailer();
        if (maximizeComment > 0 && !senseGiven) {
            source.warn(
                    maximizeComment,
                    "%s is only a comment, so the objective is minimised as written, as in SCIP; PuLP may have"
                            + " negated it for that, and its writeLP leaves no doubt",
                    "*SENSE:Maximize");
        }
        return bounds.finish();
    }

    /** Old QP files put their quadratic part behind ENDATA. Reading on also has gzip verify its checksum. */
    private void readTrailer() throws IOException {
        boolean warned = false;
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            List<String> words = Words.of(line);
            if (words.isEmpty() || MpsFields.opensComment(words.get(0))) {
                continue;
            }
            MpsSection named = MpsSection.named(words.get(0));
            if (named != null && named.unsupported != null && words.size() <= 2) {
                throw source.unsupported(source.lineNumber(), named.unsupported);
            }
            if (named != null
                    && (named.listsSets() || named == MpsSection.INDICATORS || named == MpsSection.GENCONS)
                    && words.size() == 1) {
                throw source.error("the " + named + " section must come before ENDATA");
            }
            if (!warned) {
                source.warn(source.lineNumber(), "the text after ENDATA is ignored, from %s on", line.strip());
                warned = true;
            }
        }
    }

    /** Columns and sets may be named like sections, and free MPS need not indent, so the whole line decides. */
    private boolean heading(String line, List<String> words) throws ParseException {
        boolean indented = line.charAt(0) <= ' ';
        if (indented && words.size() > 2 && seen.contains(MpsSection.ROWS)
                || section.listsSets() && specials.isSetLine(words)
                || section == MpsSection.GENCONS && generals.isOperand(line, words)) {
            return false;
        }
        MpsSection named = MpsSection.named(words.get(0));
        boolean alone = words.size() == 1 || MpsFields.opensComment(words.get(1)) && !isEntryList(words);
        if (named == null) {
            if (alone
                    && !indented
                    && section.compareTo(MpsSection.ROWS) >= 0
                    && section.unsupported == null
                    && !MpsFields.opensComment(words.get(0))) {
                throw source.error(TextSource.quote(words.get(0)) + " is not an MPS section");
            }
            return false;
        }
        boolean isHeading =
                switch (named) {
                    case NAME -> !seen.contains(MpsSection.ROWS);
                    case OBJSENSE, OBJNAME -> alone || words.size() == 2 || !indented && !isEntryList(words);
                    case QSECTION, QCMATRIX, CSECTION -> alone || !indented && !isEntryList(words);
                    case LAZYCONS, USERCUTS -> alone || hasLevel(words);
                    default -> alone;
                };
        if (!isHeading) {
            return false;
        }
        section = named;
        seen.add(named);
        if (named == MpsSection.NAME) {
            draft.builder.name(line.strip().substring("NAME".length()).strip());
        } else if (!alone && (named == MpsSection.OBJSENSE || named == MpsSection.OBJNAME)) {
            entry(line, words.subList(1, words.size()));
        } else if (named == MpsSection.USERCUTS) {
            source.warn(source.lineNumber(), "%s are read as ordinary rows", words.get(0));
        }
        return true;
    }

    /** Behind the rows' sections, the same two words may be a row's name and its value. */
    private boolean hasLevel(List<String> words) throws ParseException {
        double level = Numbers.parse(words.get(1));
        if (Double.isNaN(level)
                || words.size() > 2 && !MpsFields.opensComment(words.get(2))
                || seen.contains(MpsSection.COLUMNS) && rows.contains(words.get(0))) {
            return false;
        }
        if (!LazyLevel.isLevel(level)) {
            throw source.error(LazyLevel.complaint(words.get(1)));
        }
        return true;
    }

    private void entry(String line, List<String> words) throws ParseException {
        if (MpsFields.opensComment(words.get(0)) && !isEntryList(words) && !looksLikeEntry(line, words)) {
            return;
        }
        switch (section) {
            case OBJSENSE -> sense(words.get(0));
            case OBJNAME -> rows.chooseObjective(words.get(0));
            case REFROW -> specials.chooseReferenceRow(line.strip());
            case ROWS, LAZYCONS, USERCUTS -> row(line, words);
            case COLUMNS -> column(line, words);
            case RHS, RANGES -> sides(line, words);
            case BOUNDS -> bounds.read(line, words);
            case SOS, SETS -> specials.readSetLine(line, words);
            case INDICATORS -> specials.readIndicator(line, words);
            case GENCONS -> generals.read(line, words);
            case NAME -> throw source.error("expected ROWS but found " + TextSource.quote(line.strip()));
            default -> throw source.unsupported(source.lineNumber(), section.unsupported);
        }
    }

    /** An indented comment sign may also open a name, as in Xpress's {@code *RHS*}. */
    private boolean looksLikeEntry(String line, List<String> words) {
        boolean takesNames = section == MpsSection.COLUMNS || section == MpsSection.RHS || section == MpsSection.RANGES;
        return section.listsSets() && specials.isSetLine(words)
                || section == MpsSection.GENCONS && generals.isOperand(line, words)
                || takesNames
                        && (isMarker(words)
                                || words.size() >= 3
                                        && words.get(0).length() > 1
                                        && !Double.isNaN(Numbers.parse(words.get(2)))
                                || splitter.choose(line, words, this::isEntryList) != null);
    }

    private void sense(String word) throws ParseException {
        switch (word.toUpperCase(Locale.ROOT)) {
            case "MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM" -> draft.builder.sense(Sense.MAXIMIZE);
            case "MIN", "MINIMIZE", "MINIMISE", "MINIMUM" -> draft.builder.sense(Sense.MINIMIZE);
            default -> throw source.error("OBJSENSE must be MIN or MAX, not " + TextSource.quote(word));
        }
        senseGiven = true;
    }

    private void row(String line, List<String> words) throws ParseException {
        if (!MpsRows.isType(words.get(0))) {
            throw source.error(TextSource.quote(words.get(0)) + " is not a row type (N, L, G or E)");
        }
        if (words.size() == 6
                && words.get(0).equalsIgnoreCase("N")
                && words.stream().skip(2).noneMatch(word -> Double.isNaN(Numbers.parse(word)))) {
            rows.declareObjective(words);
            return;
        }
        List<String> fields = splitter.choose(line, words, candidate -> candidate.size() == 2);
        if (fields == null) {
            throw source.error("expected a row type and a name but found " + TextSource.quote(line.strip()));
        }
        rows.declare(fields.get(0), fields.get(1), section == MpsSection.LAZYCONS);
    }

    /**
     * Reads what nearly all lines of a large file are, without copying their words: an indented column, and one or two
     * pairs of a row and a number. Returns false, having done nothing, for a line that needs more thought.
     */
    private boolean plainColumn(String line) throws ParseException {
        int[] at = wordBounds;
        int words = MpsFields.locateWords(line, at);
        if (words != 3 && words != 5
                || at[0] == 0
                || isQuote(line.charAt(at[0]))
                || isQuote(line.charAt(at[2]))
                || splitter.hasBlanksInNames()
                || specials.inMarkedSet()) {
            return false;
        }
        int row = rows.position(line, at[2], at[3]);
        double value = Numbers.parse(line, at[4], at[5]);
        int secondRow = words == 5 ? rows.position(line, at[6], at[7]) : 0;
        double secondValue = words == 5 ? Numbers.parse(line, at[8], at[9]) : 0;
        if (row < 0 || secondRow < 0 || Double.isNaN(value) || Double.isNaN(secondValue)) {
            return false;
        }
        if (columnName == null || columnName.length() != at[1] - at[0] || !line.startsWith(columnName, at[0])) {
            columnName = line.substring(at[0], at[1]);
            column = draft.variable(columnName);
        }
        if (betweenMarkers) {
            bounds.markInteger(column);
        }
        rows.addTerm(row, column, value);
        if (words == 5) {
            rows.addTerm(secondRow, column, secondValue);
        }
        return true;
    }

    private static boolean isQuote(char c) {
        return c == '\'' || c == '"';
    }

    private void column(String line, List<String> words) throws ParseException {
        if (isMarker(words)) {
            marker(words);
            return;
        }
        List<String> fields = entryList(line, words);
        int first = fields.size() % 2;
        if (first == 0 && (columnName == null || !MpsFields.repeatsName(line))) {
            throw source.error("expected a column, a row and a number but found " + TextSource.quote(line.strip()));
        }
        if (first == 1 && !fields.get(0).equals(columnName)) {
            columnName = fields.get(0);
            column = draft.variable(columnName);
        }
        if (betweenMarkers) {
            bounds.markInteger(column);
        }
        for (int f = first; f < fields.size(); f += 2) {
            double value = Numbers.parse(fields.get(f + 1));
            rows.addTerm(fields.get(f), column, value);
            specials.noteEntry(column, columnName, fields.get(f), value);
        }
    }

    private boolean isMarker(List<String> words) {
        for (int f = 0; f + 1 < words.size() && f < 3; f++) {
            String word = words.get(f);
            if (word.equalsIgnoreCase("'MARKER'")
                    || word.equalsIgnoreCase("\"MARKER\"")
                    || (f == 1 || f == 2 && SpecialDraft.setType(words.get(0)) > 0)
                            && word.equalsIgnoreCase("MARKER")
                            && !rows.contains(word)) {
                return true;
            }
        }
        return false;
    }

    private void marker(List<String> words) throws ParseException {
        for (String word : words.subList(1, words.size())) {
            String kind = word.toUpperCase(Locale.ROOT).replace("'", "").replace("\"", "");
            if (kind.equals("INTORG") || kind.equals("INTEND")) {
                betweenMarkers = kind.equals("INTORG");
                return;
            }
            if (kind.equals("SOSORG")) {
                specials.openMarkedSet(words);
                return;
            }
            if (kind.equals("SOSEND")) {
                specials.closeMarkedSet();
                return;
            }
        }
        throw source.error("a marker must be 'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'");
    }

    private void sides(String line, List<String> words) throws ParseException {
        List<String> fields = entryList(line, words);
        int first = fields.size() % 2;
        if (first == 1 && !isFirstSet(fields.get(0))) {
            return;
        }
        for (int f = first; f < fields.size(); f += 2) {
            if (section == MpsSection.RHS) {
                rows.setSide(fields.get(f), Numbers.parse(fields.get(f + 1)));
            } else {
                rows.setRange(fields.get(f), fields.get(f + 1));
            }
        }
    }

    private boolean isFirstSet(String name) {
        boolean first = firstSets.computeIfAbsent(section, key -> name).equals(name);
        if (!first) {
            source.warn(source.lineNumber(), "only the first " + section + " set counts; %s is ignored", name);
        }
        return first;
    }

    /** Whether the fields are an optional name and then one or two pairs of a row and a number. */
    private boolean isEntryList(List<String> fields) {
        for (int f = fields.size() % 2; f < fields.size(); f += 2) {
            if (!rows.contains(fields.get(f)) || Double.isNaN(Numbers.parse(fields.get(f + 1)))) {
                return false;
            }
        }
        return fields.size() >= 2 && fields.size() <= 5;
    }

    private List<String> entryList(String line, List<String> words) throws ParseException {
        List<String> fields = splitter.choose(line, words, this::isEntryList);
        if (fields != null) {
            return fields;
        }
        List<String> blamed = splitter.likeliest(line, words);
        int first = blamed.size() % 2;
        if (first == 1 || !rows.contains(blamed.get(1))) {
            for (int f = first; f < blamed.size(); f += 2) {
                if (Double.isNaN(Numbers.parse(blamed.get(f + 1)))) {
                    throw source.error(Numbers.complaint(blamed.get(f + 1)));
                }
                if (!rows.contains(blamed.get(f))) {
                    throw source.error("row " + TextSource.quote(blamed.get(f)) + " is not declared in ROWS");
                }
            }
        }
        throw source.error("expected a name and one or two pairs of a row and a number but found "
                + TextSource.quote(line.strip()));
    }
}

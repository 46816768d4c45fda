package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.draft.NameIndex;
import dev.sorrel.io.internal.draft.ObjectiveDraft;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The rows of an MPS file, whose sides are known only once ROWS, RHS and RANGES have all been read. */
final class MpsRows {
    /** A declared row; the objective has no index. */
    static final class Entry {
        private final char type;
        private int index = -1;
        private double side;
        private boolean sideGiven;
        private String range;
        private ObjectiveDraft oneOfSeveral;

        private Entry(char type) {
            this.type = type;
        }
    }

    private final TextSource source;
    private final ModelDraft draft;
    private final NameIndex positions = new NameIndex();
    private final List<Entry> rows = new ArrayList<>();
    private int objectivePosition = Integer.MAX_VALUE;
    private Entry objective;
    private String objectiveName;
    private boolean severalObjectives;

    MpsRows(TextSource source, ModelDraft draft) {
        this.source = source;
        this.draft = draft;
    }

    static boolean isType(String word) {
        return word.length() == 1 && "NLGEnlge".contains(word);
    }

    void chooseObjective(String name) throws ParseException {
        if (objective != null && positions.find(name) != objectivePosition) {
            throw source.error("OBJNAME must come before ROWS");
        }
        objectiveName = name;
    }

    /** Reads {@code N name priority weight absolute relative}, the last two being tolerances. */
    void declareObjective(List<String> words) throws ParseException {
        if (objective != null) {
            throw source.error("the first N row needs a priority, a weight and two tolerances, as this one has");
        }
        severalObjectives = true;
        ObjectiveDraft each = draft.addObjective(source.lineNumber(), words.get(1));
        each.priority = Numbers.parse(words.get(2));
        each.weight = Numbers.parse(words.get(3));
        each.absoluteTolerance = Numbers.parse(words.get(4));
        each.relativeTolerance = Numbers.parse(words.get(5));
        add("N", words.get(1)).oneOfSeveral = each;
    }

    private Entry add(String type, String name) throws ParseException {
        Entry row = new Entry(Character.toUpperCase(type.charAt(0)));
        if (contains(name)) {
            throw source.error("row " + TextSource.quote(name) + " is declared twice");
        }
        positions.add(name);
        rows.add(row);
        return row;
    }

    void declare(String type, String name, boolean lazy) throws ParseException {
        Entry row = add(type, name);
        if (row.type == 'N'
                && !severalObjectives
                && objective == null
                && (objectiveName == null || objectiveName.equals(name))) {
            objective = row;
            objectivePosition = rows.size() - 1;
        } else {
            row.index = draft.addRow(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            draft.builder.setLazy(row.index, lazy);
        }
    }

    /** The index of a row that is not the objective. */
    int indexOf(String name) throws ParseException {
        Entry row = contains(name) ? named(name) : null;
        if (row == null || row.index < 0) {
            throw source.error(
                    "row " + TextSource.quote(name) + (row == null ? " is not declared in ROWS" : " is the objective"));
        }
        return row.index;
    }

    boolean contains(String name) {
        return positions.find(name) >= 0;
    }

    /** Where the row that this part of the line names stands in ROWS, or -1. */
    int position(String line, int from, int to) {
        return positions.find(line, from, to);
    }

    private Entry named(String name) {
        return rows.get(positions.find(name));
    }

    void addTerm(String name, int variable, double value) throws ParseException {
        addTerm(positions.find(name), variable, value);
    }

    void addTerm(int position, int variable, double value) throws ParseException {
        if (severalObjectives) {
            Entry row = rows.get(position);
            if (row.oneOfSeveral != null) {
                row.oneOfSeveral.addTerm(variable, value);
            } else {
                draft.addTerm(source.lineNumber(), row.index, variable, value);
            }
        } else if (position == objectivePosition) {
            draft.addCost(source.lineNumber(), variable, value);
        } else {
            draft.addTerm(source.lineNumber(), position > objectivePosition ? position - 1 : position, variable, value);
        }
    }

    void setSide(String name, double value) throws ParseException {
        Entry row = named(name);
        if (row.sideGiven) {
            source.warn(source.lineNumber(), "row %s has a second right-hand side, which replaces the first", name);
        }
        if (row.oneOfSeveral != null) {
            row.oneOfSeveral.constant = 0.0 - value;
        } else if (row == objective) {
            draft.addOffset(source.lineNumber(), row.side);
            draft.addOffset(source.lineNumber(), -value);
            if (value != 0) {
                source.warn(
                        source.lineNumber(),
                        "the right-hand side of the objective %s is read as minus its constant, as in SCIP",
                        name);
            }
        }
        row.side = value;
        row.sideGiven = true;
    }

    void setRange(String name, String number) {
        Entry row = named(name);
        if (row.type == 'N') {
            source.warn(source.lineNumber(), "the range on the N row %s is ignored", name);
        }
        row.range = number;
    }

    void finish() throws ParseException {
        if (objectiveName != null && objective == null && !severalObjectives) {
            throw source.error("OBJNAME names " + TextSource.quote(objectiveName) + ", which is not an N row");
        }
        for (Entry row : rows) {
            if (row.type == 'N') {
                continue;
            }
            double lower = row.type == 'L' ? Double.NEGATIVE_INFINITY : row.side;
            double upper = row.type == 'G' ? Double.POSITIVE_INFINITY : row.side;
            if (row.range != null) {
                if (row.type == 'L' || row.type == 'E' && Numbers.parse(row.range) < 0) {
                    lower = 0.0 - otherSide(-row.side, row.range);
                } else {
                    upper = otherSide(row.side, row.range);
                }
            }
            draft.builder.setRowLower(row.index, lower).setRowUpper(row.index, upper);
        }
    }

    /** The side plus the range's magnitude, added in decimal: in binary, some pairs of sides have no exact range. */
    static double otherSide(double side, String range) {
        double width = Math.abs(Numbers.parse(range));
        if (Double.isInfinite(width)) {
            return width;
        }
        if (width == 0 || Double.isInfinite(side)) {
            return side;
        }
        BigDecimal exact = new BigDecimal(range.replaceAll("[dD]", "e").replace('\u2212', '-'));
        return BigDecimal.valueOf(side).add(exact.abs()).doubleValue();
    }
}

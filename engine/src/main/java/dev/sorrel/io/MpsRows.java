package dev.sorrel.io;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/** The rows of an MPS file, whose sides are known only once ROWS, RHS and RANGES have all been read. */
final class MpsRows {
    /** A declared row; the objective has no index. */
    static final class Entry {
        private final char type;
        private int index = -1;
        private double side;
        private boolean sideGiven;
        private String range;

        private Entry(char type) {
            this.type = type;
        }
    }

    private final TextSource source;
    private final ModelDraft draft;
    private final Map<String, Entry> rows = new LinkedHashMap<>();
    private Entry objective;
    private String objectiveName;

    MpsRows(TextSource source, ModelDraft draft) {
        this.source = source;
        this.draft = draft;
    }

    static boolean isType(String word) {
        return word.length() == 1 && "NLGEnlge".contains(word);
    }

    void chooseObjective(String name) throws ModelFormatException {
        if (objective != null && rows.get(name) != objective) {
            throw source.error("OBJNAME must come before ROWS");
        }
        objectiveName = name;
    }

    void declare(String type, String name, boolean lazy) throws ModelFormatException {
        Entry row = new Entry(Character.toUpperCase(type.charAt(0)));
        if (rows.putIfAbsent(name, row) != null) {
            throw source.error("row " + TextSource.quote(name) + " is declared twice");
        }
        if (row.type == 'N' && objective == null && (objectiveName == null || objectiveName.equals(name))) {
            objective = row;
        } else {
            row.index = draft.addRow(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            draft.builder.setLazy(row.index, lazy);
        }
    }

    /** The index of a row that is not the objective. */
    int indexOf(String name) throws ModelFormatException {
        Entry row = rows.get(name);
        if (row == null || row == objective) {
            throw source.error(
                    "row " + TextSource.quote(name) + (row == null ? " is not declared in ROWS" : " is the objective"));
        }
        return row.index;
    }

    boolean contains(String name) {
        return rows.containsKey(name);
    }

    void addTerm(String name, int variable, double value) throws ModelFormatException {
        Entry row = rows.get(name);
        if (row == objective) {
            draft.addCost(source.lineNumber(), variable, value);
        } else {
            draft.addTerm(source.lineNumber(), row.index, variable, value);
        }
    }

    void setSide(String name, double value) throws ModelFormatException {
        Entry row = rows.get(name);
        if (row.sideGiven) {
            source.warn(source.lineNumber(), "row %s has a second right-hand side, which replaces the first", name);
        }
        if (row == objective) {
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
        Entry row = rows.get(name);
        if (row.type == 'N') {
            source.warn(source.lineNumber(), "the range on the N row %s is ignored", name);
        }
        row.range = number;
    }

    void finish() throws ModelFormatException {
        if (objectiveName != null && objective == null) {
            throw source.error("OBJNAME names " + TextSource.quote(objectiveName) + ", which is not an N row");
        }
        for (Entry row : rows.values()) {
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

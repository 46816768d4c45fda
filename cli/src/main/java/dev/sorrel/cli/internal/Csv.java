package dev.sorrel.cli.internal;

/** Cells of CSV files. */
public final class Csv {
    private Csv() {}

    /** A cell that neither breaks its row nor runs as a formula in a spreadsheet. */
    public static String text(String value) {
        String inert = value.matches("(?s)\\s*[=+\\-@].*") ? "'" + value : value;
        return inert.matches("(?s).*[\",;\\s].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** All digits of a number; an empty cell for an infinity. */
    public static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value + 0.0) : "";
    }
}

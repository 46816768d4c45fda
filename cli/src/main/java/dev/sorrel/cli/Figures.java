package dev.sorrel.cli;

import dev.sorrel.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read. */
final class Figures {
    private static final MathContext DIGITS = new MathContext(13);

    private Figures() {}

    /** Enough digits for any honest value, and too few to show round-off. */
    static String plain(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, Math.abs(value) < 1e12 ? DIGITS : new MathContext(17));
        boolean moderate = value == 0 || Math.abs(value) > 1e-7 && Math.abs(value) < 1e18;
        return moderate
                ? rounded.stripTrailingZeros().toPlainString()
                : rounded.stripTrailingZeros().toString();
    }

    static String size(Model model) {
        return model.rowCount() + " rows, " + model.variableCount() + " columns (" + model.integerCount()
                + " integer), " + model.rows().nonzeroCount() + " nonzeros";
    }
}

package dev.sorrel.cli;

import dev.sorrel.Duals;
import dev.sorrel.Ranges;
import dev.sorrel.cli.internal.Csv;
import dev.sorrel.model.Model;

/** The CSV file of {@code solve --ranges}: a line for each row's side, and for each variable's cost. */
final class RangesTable {
    private RangesTable() {}

    static CharSequence csv(Model model, Duals duals, Ranges ranges) {
        StringBuilder text = new StringBuilder("kind,name,current,lower,upper\n");
        for (int i = 0; i < model.rowCount(); i++) {
            double activity = duals.activity(i);
            boolean upper = model.rowUpper(i) - activity < activity - model.rowLower(i);
            add(text, "side", model.rowName(i), upper ? model.rowUpper(i) : model.rowLower(i), ranges.side(i));
        }
        for (int j = 0; j < model.variableCount(); j++) {
            add(text, "cost", model.variableName(j), model.cost(j), ranges.cost(j));
        }
        return text;
    }

    private static void add(StringBuilder text, String kind, String name, double current, Ranges.Interval range) {
        text.append(String.join(
                ",", kind, Csv.text(name), Csv.number(current), Csv.number(range.lower()), Csv.number(range.upper())));
        text.append('\n');
    }
}

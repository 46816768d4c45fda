package dev.sorrel.cli;

import dev.sorrel.Duals;
import dev.sorrel.cli.internal.Csv;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;

/** The CSV file of {@code solve --duals}: a line for each row, each indicator and each variable. */
final class DualsTable {
    private final StringBuilder text = new StringBuilder("kind,name,value,dual,slack,lower,upper\n");

    private DualsTable() {}

    static CharSequence csv(Model model, Duals duals) {
        DualsTable table = new DualsTable();
        for (int i = 0; i < model.rowCount(); i++) {
            table.begin("row", model.rowName(i), duals.activity(i), duals.dual(i));
            table.end(duals.slack(i), model.rowLower(i), model.rowUpper(i));
        }
        for (int k = 0; k < model.indicators().size(); k++) {
            Indicator indicator = model.indicators().get(k);
            int i = duals.indicatorRow(k);
            table.begin("indicator", indicator.name(), duals.activity(i), duals.dual(i));
            table.end(duals.slack(i), indicator.lower(), indicator.upper());
        }
        for (int j = 0; j < model.variableCount(); j++) {
            double slack = Math.min(duals.value(j) - model.lower(j), model.upper(j) - duals.value(j));
            table.begin("variable", model.variableName(j), duals.value(j), duals.reducedCost(j));
            table.end(Math.max(0, slack), model.lower(j), model.upper(j));
        }
        return table.text;
    }

    private void begin(String kind, String name, double value, double dual) {
        text.append(String.join(",", kind, Csv.text(name), Csv.number(value), Csv.number(dual), ""));
    }

    private void end(double slack, double lower, double upper) {
        text.append(String.join(",", Csv.number(slack), Csv.number(lower), Csv.number(upper)));
        text.append('\n');
    }
}

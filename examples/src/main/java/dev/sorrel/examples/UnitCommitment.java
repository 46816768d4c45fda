package dev.sorrel.examples;

import static dev.sorrel.model.Expression.sum;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.List;
import java.util.Locale;

/** Which generators run in each hour, and at what power. When the forecast rises, the plan is repaired. */
public final class UnitCommitment {
    /** The fuel cost for a power p above the minimum is {@code linear p + quadratic p²}. */
    record Unit(
            double min,
            double max,
            double ramp,
            int minUp,
            double startCost,
            double idleCost,
            double linear,
            double quadratic) {
        double fuel(double above) {
            return linear * above + quadratic * above * above;
        }
    }

    private static final double RESERVE = 1.1;

    final ModelBuilder builder = Model.builder();
    final Variable[][] on;
    private final Row[] demand;
    private final Row[] reserve;

    UnitCommitment(List<Unit> units, double[] load) {
        int count = units.size();
        int hours = load.length;
        on = builder.variables("on", count, hours, builder::binary);
        Variable[][] start = builder.variables("start", count, hours, builder::binary);
        Variable[][] above = builder.variables("above", count, hours, builder::continuous);
        Expression cost = Expression.of(0);

        for (int g = 0; g < count; g++) {
            Unit unit = units.get(g);
            Variable[] starts = start[g];
            double range = unit.max() - unit.min();
            double[] powers = {0, range / 3, 2 * range / 3, range};
            double[] fuels = {0, unit.fuel(powers[1]), unit.fuel(powers[2]), unit.fuel(range)};
            for (int t = 0; t < hours; t++) {
                builder.row("capacity", g, t).plus(above[g][t]).atMost(on[g][t].times(range));
                if (t > 0) {
                    builder.row("startup", g, t).plus(start[g][t]).atLeast(on[g][t].minus(on[g][t - 1]));
                    builder.row("ramp", g, t)
                            .plus(above[g][t])
                            .minus(above[g][t - 1])
                            .between(-unit.ramp(), unit.ramp());
                }
                Expression recentStarts = sum(Math.max(0, t - unit.minUp() + 1), t + 1, s -> starts[s]);
                builder.row("minUp", g, t).plus(recentStarts).atMost(on[g][t]);
                Variable fuel = builder.piecewiseLinear("fuel[" + g + "," + t + "]", above[g][t], powers, fuels);
                cost = cost.plus(fuel).plus(unit.idleCost(), on[g][t]).plus(unit.startCost(), start[g][t]);
            }
        }

        demand = new Row[hours];
        reserve = new Row[hours];
        for (int hour = 0; hour < hours; hour++) {
            int t = hour;
            demand[t] = builder.row("demand", t)
                    .plus(sum(count, g -> above[g][t].plus(units.get(g).min(), on[g][t])));
            reserve[t] = builder.row("reserve", t)
                    .plus(sum(count, g -> on[g][t].times(units.get(g).max())));
            setLoad(t, load[t]);
        }
        builder.minimize(cost);
    }

    void setLoad(int hour, double load) {
        demand[hour].equalTo(load);
        reserve[hour].atLeast(RESERVE * load);
    }

    public static void main(String[] arguments) {
        List<Unit> units = List.of(
                new Unit(150, 450, 120, 4, 4500, 3400, 16, 0.005),
                new Unit(60, 180, 90, 3, 900, 1700, 20, 0.02),
                new Unit(30, 120, 90, 2, 300, 1100, 26, 0.03),
                new Unit(10, 60, 60, 1, 60, 600, 35, 0.05));
        UnitCommitment day = new UnitCommitment(units, new double[] {330, 380, 520, 570, 640, 560, 470, 360});
        Solver solver = Solver.create();
        Result plan = solver.solve(day.builder.build());
        day.print(plan);

        day.setLoad(3, 590);
        day.print(solver.solve(day.builder.build(), plan));
    }

    private void print(Result plan) {
        StringBuilder line = new StringBuilder();
        for (Variable[] unit : on) {
            for (Variable hour : unit) {
                line.append(plan.value(hour) == 1 ? '#' : '.');
            }
            line.append(' ');
        }
        System.out.printf(Locale.ROOT, "%scosts %.0f%n", line, plan.objective().orElseThrow());
    }
}

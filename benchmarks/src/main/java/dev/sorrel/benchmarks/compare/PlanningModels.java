package dev.sorrel.benchmarks.compare;

import static dev.sorrel.benchmarks.compare.StructuredDraft.INFINITY;

import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.Arrays;

/** Models with fixed charges. Many of their continuous variables are implied integers. */
final class PlanningModels {
    private PlanningModels() {}

    private record Unit(double least, double most, double ramp, int minUp, double[] costs, boolean wasOn) {
        static Unit draw(StructuredDraft d) {
            double[] costs = {d.price(5, 25), d.price(1, 5), d.price(10, 60)};
            return new Unit(
                    d.amount(4, 14), d.amount(20, 50), d.amount(15, 40), d.between(2, 3), costs, d.chance(0.15));
        }
    }

    /** Generators, some identical, with start-up costs, minimum up times and ramps meet a load or pay for the rest. */
    static void unitCommitment(StructuredDraft d) {
        int units = d.size(2, 4);
        Row[] load = new Row[d.size(3, 6)];
        for (int t = 0; t < load.length; t++) {
            load[t] = d.row().plus(d.continuous(INFINITY, 50));
            load[t].equalTo(d.amount(10, 28 * units));
        }
        Unit unit = Unit.draw(d);
        boolean shutdowns = d.chance(0.3);
        for (int u = 0; u < units; u++) {
            unit = d.chance(0.3) ? unit : Unit.draw(d);
            addUnit(d, unit, load, shutdowns);
        }
    }

    private static void addUnit(StructuredDraft d, Unit unit, Row[] load, boolean shutdowns) {
        boolean binaryStarts = d.chance(0.15);
        boolean ramps = d.chance(0.6);
        Variable[] starts = new Variable[load.length];
        Variable wasOn = d.variable(unit.wasOn() ? 1 : 0, unit.wasOn() ? 1 : 0, 0, true);
        Variable lastPower = null;
        for (int t = 0; t < load.length; t++) {
            Variable on = d.binary(unit.costs()[0]);
            Variable power = d.continuous(INFINITY, unit.costs()[1]);
            starts[t] = d.variable(0, 1, unit.costs()[2], binaryStarts);
            load[t].plus(power);
            d.onlyIf(power, on, unit.most());
            d.row().plus(power).plus(-unit.least(), on).atLeast(0);
            Row change = d.row().plus(starts[t]).plus(-1, on).plus(wasOn);
            if (shutdowns) {
                change.plus(-1, d.continuous(1, 0)).equalTo(0);
            } else {
                change.atLeast(0);
            }
            Row minUp = d.row().plus(-1, on);
            Arrays.stream(starts, Math.max(0, t + 1 - unit.minUp()), t + 1).forEach(minUp::plus);
            minUp.atMost(0);
            if (ramps && t > 0) {
                d.sideRow().plus(power).plus(-1, lastPower).between(-unit.ramp(), unit.ramp());
            }
            wasOn = on;
            lastPower = power;
        }
    }

    /** Items with set-ups, stock and perhaps backlog, batches or least lots share a machine. */
    static void lotSizing(StructuredDraft d) {
        int items = d.size(1, 3);
        Row[] machine = new Row[d.size(4, 12 - 2 * items)];
        double capacity = d.amount(22 * items, 45 * items);
        for (int t = 0; t < machine.length; t++) {
            machine[t] = d.sideRow();
            machine[t].atMost(capacity);
        }
        for (int item = 0; item < items; item++) {
            addItem(d, machine);
        }
    }

    private static void addItem(StructuredDraft d, Row[] machine) {
        boolean backlogs = d.chance(0.4);
        int batch = d.chance(0.25) ? d.between(1, 9) : 0;
        double setUpTime = d.chance(0.3) ? d.amount(1, 5) : 0;
        Row balance = d.row();
        for (int t = 0; t < machine.length; t++) {
            Variable made = d.continuous(INFINITY, d.price(0, 3));
            Variable setUp = d.binary(d.price(20, 90));
            Variable stock = d.continuous(d.chance(0.2) ? d.amount(10, 40) : INFINITY, d.price(1, 3));
            machine[t].plus(made).plus(setUpTime, setUp);
            d.onlyIf(made, setUp, d.chance(0.5) ? d.amount(30, 60) : 300);
            if (batch > 0) {
                d.row().plus(made).plus(-batch, d.variable(0, 40, 0, true)).equalTo(0);
            } else if (d.special && d.chance(0.3)) {
                d.builder.setSemi(made.index(), d.amount(5, 15), 100);
            }
            balance.plus(made).plus(-1, stock).equalTo(d.chance(0.15) ? 0 : d.amount(1, 25));
            if (t + 1 < machine.length) {
                Row next = d.row().plus(stock);
                if (backlogs) {
                    Variable late = d.continuous(INFINITY, d.price(3, 9));
                    balance.plus(late);
                    next.plus(-1, late);
                }
                balance = next;
            }
        }
    }

    /** A source supplies a network whose arcs have a fixed charge, modules of capacity, or a concave cost. */
    static void fixedChargeFlow(StructuredDraft d) {
        Row[] nodes = new Row[d.size(4, 8)];
        Arrays.setAll(nodes, v -> d.row());
        double total = 0;
        for (int v = 1; v < nodes.length; v++) {
            double demand = d.chance(0.25) ? 0 : d.amount(1, 12);
            nodes[v].equalTo(demand);
            total += demand;
        }
        nodes[0].equalTo(Draft.tidy(-total));
        for (int arc = d.between(2 * nodes.length, 3 * nodes.length); arc > 0; arc--) {
            boolean spanning = arc < nodes.length;
            int to = spanning ? arc : d.between(1, nodes.length - 1);
            int from = spanning ? d.between(0, arc - 1) : (to + d.between(1, nodes.length - 1)) % nodes.length;
            Variable flow = d.variable(0, INFINITY, d.price(0, 4), d.chance(0.05));
            nodes[from].plus(-1, flow);
            nodes[to].plus(flow);
            addArcCost(d, flow, spanning ? Math.ceil(total) + 2 : d.amount(4, 25));
        }
    }

    private static void addArcCost(StructuredDraft d, Variable flow, double capacity) {
        if (d.special && d.chance(0.25)) {
            double first = d.price(15, 40);
            Variable[] weights = {d.continuous(1, 0), d.continuous(1, first), d.continuous(1, first + d.price(1, 15))};
            d.row().plus(weights[0]).plus(weights[1]).plus(weights[2]).equalTo(1);
            d.row().plus(-1, flow).plus(weights[1]).plus(capacity, weights[2]).equalTo(0);
            d.sos(2, weights);
        } else if (d.chance(0.15)) {
            Variable modules = d.variable(0, 4, d.price(5, 25), true);
            d.row().plus(flow).plus(-Math.ceil(capacity / 3), modules).atMost(0);
        } else {
            d.onlyIf(flow, d.binary(d.price(10, 60)), capacity);
        }
    }
}

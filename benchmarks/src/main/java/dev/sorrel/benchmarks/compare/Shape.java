package dev.sorrel.benchmarks.compare;

import dev.sorrel.benchmarks.compare.Draft.Sides;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The structures of the cross-check's random models. Each fills a draft with about {@code n} variables. */
enum Shape {
    /** Binary, general integer and continuous variables, negative and free ones too, under rows of every kind. */
    MIXED {
        @Override
        void fill(Draft d, int n) {
            double continuous = d.chance(0.3) ? 0 : 0.6 * d.random.nextDouble();
            double open = d.chance(0.5) ? 0 : 0.2;
            for (int j = 0; j < n; j++) {
                boolean integer = !d.chance(continuous);
                double lower = d.chance(0.6) ? 0 : d.between(-8, 3);
                int width = d.chance(0.4) ? 1 : d.between(0, 12);
                double value = lower + (integer ? d.between(0, width) : d.number(0, width));
                double upper = lower + width + (d.chance(0.05) ? 0.5 : 0);
                boolean noLower = d.chance(open);
                boolean noUpper = d.chance(open);
                d.variable(noLower ? -INFINITY : lower, noUpper ? INFINITY : upper, d.number(-20, 20), integer, value);
            }
            for (int i = d.between(2 + n / 4, 2 + n); i > 0; i--) {
                Sides sides = d.chance(0.7) ? Sides.values()[d.between(0, 1)] : Sides.values()[d.between(2, 3)];
                d.row(d.some(d.between(1, 8)), j -> d.number(-9, 9), sides, 12);
            }
        }
    },
    /** One or more knapsack rows, with profits close to the weights. */
    KNAPSACK {
        @Override
        void fill(Draft d, int n) {
            int copies = d.chance(0.7) ? 1 : d.between(2, 5);
            double[] weight = new double[n];
            for (int j = 0; j < n; j++) {
                weight[j] = d.number(5, 60);
                double profit = Draft.tidy(weight[j] + d.number(0, 20));
                d.variable(0, copies, -profit, true, d.chance(0.4) ? d.between(1, copies) : 0);
            }
            d.row(d.some(n), j -> weight[j], n < 16 && d.chance(0.3) ? Sides.EQUAL : Sides.AT_MOST, 20);
            for (int i = d.between(0, 4); i > 0; i--) {
                d.row(d.some(d.between(n / 2, n)), j -> d.number(1, 50), Sides.AT_MOST, 30);
            }
        }
    },
    /** Set packing, covering, partitioning, or all three. */
    SETS {
        @Override
        void fill(Draft d, int n) {
            int kind = d.between(0, 3);
            int spread = d.chance(0.4) ? 1 : 12;
            for (int j = 0; j < n; j++) {
                d.binary((kind == 0 || kind == 3 && d.chance(0.5) ? -1 : 1) * d.number(8, 8 + spread), d.chance(0.25));
            }
            for (int i = kind == 2 ? n / 3 : d.between(n, 3 * n); i > 0; i--) {
                Sides sides = Sides.values()[kind < 3 ? kind : d.chance(0.1) ? 2 : d.between(0, 1)];
                IntArrayList members = new IntArrayList();
                int size = sides == Sides.EQUAL ? d.between(4, 12) : d.between(2, 5);
                boolean hit = false;
                for (int j : d.some(n)) {
                    if (d.planted(j) == 1 ? !hit : members.size() < size - 1) {
                        hit |= d.planted(j) == 1;
                        members.add(j);
                    }
                }
                d.row(members.toIntArray(), j -> 1, sides, 0);
            }
        }
    },
    /** Flow through a network whose arcs cost a fixed charge to open. */
    FLOW {
        @Override
        void fill(Draft d, int n) {
            int nodes = Math.max(2, n / 6);
            double[] supply = new double[nodes];
            for (int v = 1; v < nodes; v++) {
                supply[v] = -d.number(0, 15);
                supply[0] -= supply[v];
            }
            for (double amount : supply) {
                d.row(Draft.tidy(amount), Draft.tidy(amount), new int[0]);
            }
            double bigM = d.chance(0.3) ? Math.pow(10, d.between(2, 5)) : 0;
            for (int arc = 0; arc < n / 2; arc++) {
                boolean spanning = arc + 1 < nodes;
                int from = d.between(0, spanning ? arc : nodes - 1);
                int to = spanning ? arc + 1 : (from + d.between(1, nodes - 1)) % nodes;
                int flow = d.variable(0, INFINITY, d.number(0, 5), d.chance(0.1), 0);
                int open = d.variable(0, d.chance(0.8) ? 1 : 3, d.number(10, 90), true, 1);
                double capacity = bigM > 0 ? bigM : spanning ? Math.ceil(supply[0]) + 1 : d.number(5, 30);
                d.builder.addTerm(from, flow, 1).addTerm(to, flow, -1);
                d.row(-INFINITY, 0, new int[] {flow, open}, 1, -capacity);
            }
        }
    },
    /** Jobs with release times on one machine, kept apart by big-M disjunctions. */
    SCHEDULE {
        @Override
        void fill(Draft d, int n) {
            int jobs = Math.min(7, 2 + n / 8);
            double bigM = Math.pow(10, d.between(2, 4));
            double[] length = new double[jobs];
            for (int j = 0; j < jobs; j++) {
                length[j] = d.number(1, 9);
                d.variable(d.between(-5, 10), d.between(20, 80), d.number(1, 9), d.chance(0.3), 10 * j + 10);
            }
            for (int a = 0; a < jobs; a++) {
                for (int b = a + 1; b < jobs; b++) {
                    int first = d.binary(d.chance(0.3) ? d.number(-5, 5) : 0, true);
                    d.row(-INFINITY, Draft.tidy(bigM - length[a]), new int[] {a, b, first}, 1, -1, bigM);
                    d.row(-INFINITY, -length[b], new int[] {a, b, first}, -1, 1, -bigM);
                }
            }
        }
    },
    /** Customers assigned, entirely or in parts, to facilities of limited capacity. */
    ASSIGNMENT {
        @Override
        void fill(Draft d, int n) {
            int sites = d.between(2, 5);
            int customers = Math.max(2, n / sites - 1);
            boolean singleSource = d.chance(0.6);
            boolean linked = d.chance(0.5);
            for (int s = 0; s < sites; s++) {
                int open = d.binary(d.number(10, 80), true);
                d.row(
                        -INFINITY,
                        0,
                        new int[] {open},
                        -d.number(8 + 10 * customers / sites, 15 + 22 * customers / sites));
            }
            for (int c = 0; c < customers; c++) {
                int served = d.row(1, d.chance(0.8) ? 1 : INFINITY, new int[0]);
                for (int s = 0; s < sites; s++) {
                    int share = d.variable(0, 1, d.number(1, 30), singleSource, s == c % sites ? 1 : 0);
                    d.builder.addTerm(served, share, 1).addTerm(s, share, d.number(5, 20));
                    if (linked) {
                        d.row(-INFINITY, 0, new int[] {share, s}, 1, -1);
                    }
                }
            }
        }
    },
    /** Items for identical bins or machines, some of which must be kept apart: full of symmetry. */
    IDENTICAL {
        @Override
        void fill(Draft d, int n) {
            int bins = d.between(2, 5);
            int items = Math.max(3, Math.min(12, n / bins));
            double[] size = new double[items];
            int[] rival = new int[items];
            for (int i = 0; i < items; i++) {
                size[i] = i > 0 && d.chance(0.3) ? size[i - 1] : d.number(5, 40);
                rival[i] = d.between(0, items);
                d.row(1, 1, new int[0]);
            }
            boolean makespan = d.chance(0.4);
            int longest = d.variable(0, INFINITY, makespan ? 1 : 0, d.chance(0.3), 0);
            double capacity = d.number(30 + 20 * items / bins, 45 + 30 * items / bins);
            for (int b = 0; b < bins; b++) {
                int used = d.binary(3, true);
                int load = d.row(-INFINITY, 0, new int[] {makespan ? longest : used}, makespan ? -1 : -capacity);
                for (int i = 0; i < items; i++) {
                    int placed = d.binary(0, i % bins == b);
                    d.builder.addTerm(i, placed, 1).addTerm(load, placed, size[i]);
                    if (rival[i] < i) {
                        d.row(-INFINITY, 0, new int[] {placed, used + 1 + rival[i], used}, 1, 1, -1);
                    }
                }
            }
        }
    },

    /** Dense rows over general integers, some of them equations with penalised slacks. */
    LATTICE {
        @Override
        void fill(Draft d, int n) {
            int count = Math.min(n, d.between(5, 14));
            for (int j = 0; j < count; j++) {
                d.variable(-d.between(0, 6), d.between(3, 30), d.number(-9, 9), true, d.between(0, 3));
            }
            for (int i = d.between(3, count); i > 0; i--) {
                d.row(d.some(count), j -> d.number(-15, 15), Sides.values()[d.chance(0.2) ? 3 : d.between(0, 1)], 40);
            }
            for (int i = d.between(0, 2); i > 0; i--) {
                d.row(d.some(d.between(2, 5)), j -> d.between(-7, 7), Sides.EQUAL, 0);
                if (d.chance(0.6)) {
                    int slack = d.variable(0, INFINITY, d.number(1, 9), d.chance(0.3), 0);
                    d.builder.addTerm(d.builder.rowCount() - 1, slack, d.chance(0.5) ? 1 : -2);
                }
            }
        }
    };

    private static final double INFINITY = Draft.INFINITY;

    abstract void fill(Draft d, int n);
}

package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Lifted cover inequalities from single rows, with the sequence-independent lifting of Letchford and Souli (Operations
 * Research Letters 47, 2019). The cover's weights are capped at the level where they add up to the capacity; an item
 * heavier than the h largest capped weights together gets the coefficient h.
 */
final class CoverSeparator implements Separator {
    /** A binary, complemented if need be so that its weight is positive. */
    private record Item(int variable, boolean complemented, double weight, double value) {}

    @Override
    public void separate(CutRound round, Consumer<Cut> offer) {
        SparseSum terms = new SparseSum(round.columns);
        for (int row = 0; row < round.modelRows && !round.mustStop(); row++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double side = sign > 0 ? round.model.rowUpper(row) : -round.model.rowLower(row);
                Cut cut =
                        Double.isFinite(side) && isKnapsack(round, row) ? fromRow(round, row, sign, side, terms) : null;
                if (cut != null) {
                    offer.accept(cut);
                }
            }
        }
    }

    private static boolean isKnapsack(CutRound round, int row) {
        SparseMatrix rows = round.model.rows();
        boolean fractional = false;
        boolean varied = false;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            fractional |= round.model.isBinary(rows.index(k)) && !Tolerances.isIntegral(round.value[rows.index(k)]);
            varied |= Math.abs(rows.value(k)) != 1;
        }
        return fractional && varied;
    }

    private static Cut fromRow(CutRound round, int row, int sign, double side, SparseSum terms) {
        SparseMatrix rows = round.model.rows();
        List<Item> items = new ArrayList<>();
        double capacity = side;
        double magnitude = 0;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            int j = rows.index(k);
            double a = sign * rows.value(k);
            double least = a * (a > 0 ? round.lower[j] : round.upper[j]);
            capacity -= least;
            magnitude += Math.abs(least);
            if (round.integer[j] && round.lower[j] == 0 && round.upper[j] == 1) {
                items.add(new Item(j, a < 0, Math.abs(a), a < 0 ? 1 - round.value[j] : round.value[j]));
            }
        }
        if (!(capacity > 0 && capacity < 1e12)) {
            return null;
        }
        capacity += Tolerances.feasibilitySlack(side, magnitude);
        items.sort(Comparator.comparingDouble(item -> (1 - item.value()) / item.weight() - 1e-12 * item.weight()));
        List<Item> cover = minimalCover(items, capacity);
        return cover.isEmpty() ? null : lift(round, items, cover, capacity, terms);
    }

    private static List<Item> minimalCover(List<Item> items, double capacity) {
        List<Item> cover = new ArrayList<>();
        double margin = 1e-6 * Math.max(1, capacity);
        double excess = -capacity - margin;
        for (int k = 0; k < items.size() && excess <= 0; k++) {
            cover.add(items.get(k));
            excess += items.get(k).weight();
        }
        if (excess <= 0) {
            return List.of();
        }
        cover.sort(Comparator.comparingDouble(Item::value));
        List<Item> minimal = new ArrayList<>();
        for (Item item : cover) {
            if (item.weight() < excess) {
                excess -= item.weight();
            } else {
                minimal.add(item);
            }
        }
        return minimal;
    }

    private static Cut lift(CutRound round, List<Item> items, List<Item> cover, double capacity, SparseSum terms) {
        double[] weights = cover.stream().mapToDouble(Item::weight).sorted().toArray();
        int size = weights.length;
        double cap = capacity / size;
        double light = 0;
        for (int k = 0; k < size - 1 && weights[k] < cap; k++) {
            light += weights[k];
            cap = (capacity - light) / (size - k - 1);
        }
        double[] largest = new double[size + 1];
        for (int h = 1; h <= size; h++) {
            largest[h] = largest[h - 1] + Math.min(cap, weights[size - h]);
        }
        Set<Item> inCover = new HashSet<>(cover);
        terms.clear();
        double side = size - 1;
        for (Item item : items) {
            int h = inCover.contains(item) ? 1 : 0;
            while (h < size && item.weight() > largest[h + 1] * (1 + 1e-9)) {
                h++;
            }
            if (h > 0) {
                terms.add(item.variable(), item.complemented() ? -h : h);
                side -= item.complemented() ? h : 0;
            }
        }
        return round.finish(terms, side);
    }
}

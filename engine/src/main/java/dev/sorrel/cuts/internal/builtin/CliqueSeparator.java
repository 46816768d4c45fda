package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.CutBuilder;
import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.internal.Sorting;
import dev.sorrel.plugin.Cliques;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Grows a clique of the conflict graph greedily by LP value from each fractional literal. A violated one is then
 * extended by literals at zero, which makes it stronger for later LPs.
 */
public final class CliqueSeparator implements Separator {
    private static final int MAX_LITERALS = 4000;

    private Cliques table;
    private int[] seenAt;
    private int visit;

    @Override
    public String name() {
        return "clique";
    }

    @Override
    public String settingDescription() {
        return "Cliques of the conflict graph";
    }

    @Override
    public Separator forSearch() {
        return new CliqueSeparator();
    }

    @Override
    public void separate(SeparatorContext context) {
        table = context.cliques();
        int[] support = support(context);
        BitSet[] adjacent = adjacency(context, support);
        Set<BitSet> seen = new HashSet<>();
        List<IntArrayList> violated = new ArrayList<>();
        for (int start = 0; start < support.length && !context.isStopped(); start++) {
            BitSet members = new BitSet();
            BitSet open = (BitSet) adjacent[start].clone();
            IntArrayList clique = new IntArrayList();
            double weight = 0;
            for (int next = start; next >= 0; next = open.nextSetBit(0)) {
                members.set(next);
                clique.add(support[next]);
                weight += value(context, support[next]);
                open.and(adjacent[next]);
            }
            context.spend(100 + clique.size() * (20L + support.length / 32));
            if (weight > 1.01 && seen.add(members)) {
                violated.add(clique);
            }
        }
        for (IntArrayList clique : violated) {
            extend(context, clique);
            CutBuilder cut = context.newCut().addToSide(1);
            for (int k = 0; k < clique.size(); k++) {
                cut.add(clique.getInt(k) >> 1, (clique.getInt(k) & 1) == 0 ? 1 : -1);
                cut.addToSide(-(clique.getInt(k) & 1));
            }
            cut.offer();
        }
    }

    /** The fractional literals that have a conflict, the largest first. */
    private int[] support(SeparatorContext context) {
        int[] fractional = context.fractional();
        int[] literals = new int[2 * fractional.length];
        double[] keys = new double[literals.length];
        int count = 0;
        for (int k = 0; k < literals.length; k++) {
            int literal = 2 * fractional[k >> 1] + (k & 1);
            if (table.cliquesOf(literal).length > 0) {
                literals[count] = literal;
                keys[count++] =
                        -value(context, literal) * (1 + 0.05 * context.random().nextDouble());
            }
        }
        Sorting.byKey(literals, keys, count);
        return Arrays.copyOf(literals, Math.min(count, MAX_LITERALS));
    }

    private static double value(SeparatorContext context, int literal) {
        return (literal & 1) == 0 ? context.value(literal >> 1) : 1 - context.value(literal >> 1);
    }

    private BitSet[] adjacency(SeparatorContext context, int[] support) {
        BitSet[] members = new BitSet[support.length == 0 ? 0 : table.cliqueCount()];
        for (int k = 0; k < support.length; k++) {
            for (int clique : table.cliquesOf(support[k])) {
                members[clique] = members[clique] == null ? new BitSet() : members[clique];
                members[clique].set(k);
            }
            context.spend(table.cliquesOf(support[k]).length * (40L + support.length / 64));
        }
        BitSet[] adjacent = new BitSet[support.length];
        for (int k = 0; k < support.length; k++) {
            adjacent[k] = new BitSet();
            for (int clique : table.cliquesOf(support[k])) {
                adjacent[k].or(members[clique]);
            }
            adjacent[k].clear(k);
        }
        return adjacent;
    }

    /** Adds literals that conflict with all members, unless the round's work is spent. */
    private void extend(SeparatorContext context, IntArrayList clique) {
        if (context.mustReturn()) {
            return;
        }
        seenAt = seenAt == null ? new int[2 * context.variableCount()] : seenAt;
        IntArrayList open = new IntArrayList();
        visit++;
        for (int c : table.cliquesOf(clique.getInt(0))) {
            context.spend(2L * table.clique(c).length);
            for (int other : table.clique(c)) {
                if (other != clique.getInt(0)
                        && seenAt[other] != visit
                        && context.lower(other >> 1) < context.upper(other >> 1)) {
                    seenAt[other] = visit;
                    open.add(other);
                }
            }
        }
        int given = clique.size();
        for (int k = 1; !open.isEmpty() && !(k >= given && context.mustReturn()); k++) {
            if (k == clique.size()) {
                clique.add(open.getInt(0));
            }
            keepNeighbours(context, clique.getInt(k), open);
        }
    }

    private void keepNeighbours(SeparatorContext context, int literal, IntArrayList open) {
        visit++;
        for (int c : table.cliquesOf(literal)) {
            context.spend(5 + table.clique(c).length);
            for (int other : table.clique(c)) {
                seenAt[other] = visit;
            }
        }
        int kept = 0;
        for (int k = 0; k < open.size(); k++) {
            if (seenAt[open.getInt(k)] == visit && open.getInt(k) != literal) {
                open.set(kept++, open.getInt(k));
            }
        }
        open.size(kept);
    }
}

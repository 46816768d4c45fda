package dev.sorrel.presolve.internal.binaries;

import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Grows cliques greedily in the conflict graph as it was when this was made. */
final class CliqueExtender {
    private final WorkingProblem problem;
    private final CliqueTable table;
    /** How many entries a visit to all of a literal's neighbours takes. */
    private final long[] degree;

    private final int[] seenAt;
    private final int[] candidates;
    private int candidateCount;
    private int visit;

    CliqueExtender(WorkingProblem problem) {
        this.problem = problem;
        table = new CliqueTable(problem.columnCount, CliqueFinder.find(problem));
        degree = new long[2 * problem.columnCount];
        seenAt = new int[degree.length];
        candidates = new int[degree.length];
        for (int c = 0; c < table.cliqueCount(); c++) {
            int[] clique = table.clique(c);
            for (int literal : clique) {
                degree[literal] += clique.length;
            }
        }
    }

    /** Appends literals that conflict with all those before them. */
    void extend(IntArrayList clique) {
        int sparsest = clique.getInt(0);
        visit++;
        for (int c = 0; c < clique.size(); c++) {
            int member = clique.getInt(c);
            seenAt[member] = visit;
            sparsest = degree[member] < degree[sparsest] ? member : sparsest;
        }
        collectNeighbours(sparsest);
        for (int c = 0; c < clique.size() && candidateCount > 0; c++) {
            if (clique.getInt(c) != sparsest) {
                keepNeighboursOf(clique.getInt(c));
            }
        }
        while (candidateCount > 0) {
            int chosen = takeCandidate();
            clique.add(chosen);
            keepNeighboursOf(chosen);
        }
    }

    private void collectNeighbours(int literal) {
        candidateCount = 0;
        problem.work.spend(degree[literal]);
        for (int c : table.cliquesOf(literal)) {
            for (int other : table.clique(c)) {
                if (seenAt[other] != visit) {
                    seenAt[other] = visit;
                    candidates[candidateCount++] = other;
                }
            }
        }
    }

    /** Takes the candidate in most rows: it has the most rows left for the clique to replace. */
    private int takeCandidate() {
        int best = 0;
        for (int k = 1; k < candidateCount; k++) {
            if (problem.columnLength(candidates[k] >> 1) > problem.columnLength(candidates[best] >> 1)) {
                best = k;
            }
        }
        int chosen = candidates[best];
        candidates[best] = candidates[--candidateCount];
        return chosen;
    }

    private void keepNeighboursOf(int literal) {
        if (candidateCount == 0 || problem.mustReturn()) {
            candidateCount = 0;
            return;
        }
        visit++;
        problem.work.spend(degree[literal] + candidateCount);
        for (int c : table.cliquesOf(literal)) {
            for (int other : table.clique(c)) {
                seenAt[other] = visit;
            }
        }
        int kept = 0;
        for (int k = 0; k < candidateCount; k++) {
            if (seenAt[candidates[k]] == visit) {
                candidates[kept++] = candidates[k];
            }
        }
        candidateCount = kept;
    }
}

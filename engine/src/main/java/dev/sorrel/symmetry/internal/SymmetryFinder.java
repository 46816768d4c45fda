package dev.sorrel.symmetry.internal;

import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds permutations that map a model to itself. It individualises one node in a partition and another of its cell in a
 * copy, and goes on individualising only where the two differ, which yields permutations that move little (Darga,
 * Sakallah and Markov, DAC 2008). It never backtracks, so it may miss some; each one that it reports has been checked.
 */
final class SymmetryFinder {
    private static final int MOST_FAILURES_IN_A_CELL = 8;
    private static final int MOST_MOVES = 1_000_000;

    private final ModelGraph graph;
    private final WorkClock clock;
    private final Partition left;
    private final int[] image;
    private final List<Permutation> found = new ArrayList<>();
    private final IntArrayList displaced = new IntArrayList();
    private final boolean[] isDisplaced;
    private long end;
    private long moves;

    SymmetryFinder(ModelGraph graph, WorkClock clock) {
        this.graph = graph;
        this.clock = clock;
        left = new Partition(graph, clock);
        image = Sorting.identity(graph.nodes);
        isDisplaced = new boolean[graph.nodes];
    }

    /** Searches for so much work, or ten times that once there is a symmetry. */
    List<Permutation> find(long work) {
        long start = clock.now();
        int cell = nextCell(0);
        if (cell == graph.nodes) {
            return found;
        }
        Partition right = new Partition(graph, clock);
        end = clock.now() + work;
        for (; cell < graph.nodes && hasWorkLeft(); cell = nextCell(cell)) {
            mapFirstToOthers(cell, right);
            end = found.isEmpty() ? end : start + 10 * work;
        }
        return found;
    }

    private boolean hasWorkLeft() {
        return clock.now() < end && moves < MOST_MOVES && !clock.isOverdue();
    }

    /** The first cell from this one on that holds several binaries. */
    private int nextCell(int from) {
        int cell = from;
        while (cell < graph.nodes
                && (left.size(cell) == 1
                        || left.elements[cell] >= graph.variables
                        || !graph.model.isBinary(left.elements[cell]))) {
            cell = left.cellEnd[cell];
        }
        return cell;
    }

    /** Afterwards the cell's first node is a singleton in both partitions, so later symmetries leave it in place. */
    private void mapFirstToOthers(int cell, Partition right) {
        int[] members = Arrays.copyOfRange(left.elements, cell, left.cellEnd[cell]);
        Arrays.sort(members);
        int level = left.mark();
        long trace = left.individualise(members[0]);
        int individualised = left.mark();
        Orbits orbits = new Orbits(graph.variables);
        clock.spend(graph.variables / 2 + 20L * members.length);
        int failures = 0;
        for (int k = 1; k < members.length && failures < MOST_FAILURES_IN_A_CELL && hasWorkLeft(); k++) {
            if (orbits.representative(members[k]) != orbits.representative(members[0])) {
                if (right.individualise(members[k]) == trace && match(right, level) && record(right)) {
                    orbits.join(found.get(found.size() - 1));
                    failures = 0;
                } else {
                    failures++;
                }
                right.undoTo(level);
                left.undoTo(individualised);
            }
        }
        right.individualise(members[0]);
    }

    /** Individualises pairs until every node that the partitions place differently is alone in its cell. */
    private boolean match(Partition right, int level) {
        while (left.mark() == right.mark() && hasWorkLeft()) {
            listDisplaced(right, level);
            int k = 0;
            while (k < displaced.size() && left.size(left.cellOf[displaced.getInt(k)]) == 1) {
                k++;
            }
            if (k == displaced.size()) {
                return true;
            }
            int node = displaced.getInt(k);
            int partner = partner(node, right);
            if (left.individualise(node) != right.individualise(partner)) {
                return false;
            }
        }
        return false;
    }

    private void listDisplaced(Partition right, int level) {
        while (!displaced.isEmpty()) {
            isDisplaced[displaced.popInt()] = false;
        }
        for (int number = level; number < left.mark(); number++) {
            int cell = left.splitCell(number);
            for (int p = cell; p < left.cellEnd[cell]; p++) {
                noteIfDisplaced(left.elements[p], right);
                noteIfDisplaced(right.elements[p], right);
            }
            clock.spend(6L * left.size(cell));
        }
    }

    private void noteIfDisplaced(int node, Partition right) {
        if (!isDisplaced[node] && left.cellOf[node] != right.cellOf[node]) {
            isDisplaced[node] = true;
            displaced.add(node);
        }
    }

    /** A node of the same cell on the right; if possible the one that maps to this node, so that the two swap. */
    private int partner(int node, Partition right) {
        int cell = left.cellOf[node];
        int partner = right.elements[cell];
        for (int k = 0; k < displaced.size(); k++) {
            int other = displaced.getInt(k);
            if (right.cellOf[other] == cell) {
                partner = other;
                if (left.cellOf[other] == right.cellOf[node]) {
                    break;
                }
            }
        }
        return partner;
    }

    private boolean record(Partition right) {
        IntArrayList points = new IntArrayList();
        IntArrayList images = new IntArrayList();
        boolean valid = true;
        for (int k = 0; k < displaced.size(); k++) {
            int node = displaced.getInt(k);
            image[node] = right.elements[left.cellOf[node]];
            valid &= isDisplaced[image[node]];
            if (node < graph.variables) {
                points.add(node);
                images.add(image[node]);
            }
        }
        for (int k = 0; k < displaced.size() && valid; k++) {
            int node = displaced.getInt(k);
            valid = graph.preserves(node, image);
            clock.spend(20 + 6L * graph.edges(node).length(graph.line(node)));
        }
        for (int k = 0; k < displaced.size(); k++) {
            image[displaced.getInt(k)] = displaced.getInt(k);
        }
        if (valid) {
            found.add(new Permutation(points.toIntArray(), images.toIntArray()));
            moves += points.size();
        }
        return valid;
    }
}

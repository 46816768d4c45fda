package dev.sorrel.lp.internal.cholesky;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A division of a graph into sides 0 and 1 and a separator, with no edge between the sides. It is improved in the
 * manner of Fiduccia and Mattheyses: a vertex leaves the separator for one side, and its neighbours on the other side
 * enter it. Each pass moves vertices to one side only.
 */
final class VertexSeparator {
    static final byte SEPARATOR = 2;

    /** The share of the weight that one side may have. */
    private static final double LARGEST_SIDE = 0.7;

    private static final int MOST_PASSES = 12;
    private static final int MOST_IDLE_MOVES = 300;

    final byte[] side;
    private final WeightedGraph graph;
    private final int[] weights = new int[3];
    private final GainHeap heap;

    /** The moves since the best division of this pass: four times the vertex, plus the side that it left. */
    private final IntArrayList moves = new IntArrayList();

    private long visited;

    private VertexSeparator(WeightedGraph graph, byte[] side) {
        this.graph = graph;
        this.side = side;
        heap = new GainHeap(graph.size);
        for (int v = 0; v < graph.size; v++) {
            weights[side[v]] += graph.vertexWeight[v];
        }
    }

    /** Grows side 0 breadth first from a vertex; the separator is the search's frontier. */
    static VertexSeparator grownFrom(WeightedGraph graph, int seed) {
        byte[] side = new byte[graph.size];
        Arrays.fill(side, (byte) 1);
        int[] queue = new int[graph.size];
        int tail = 0;
        int unseen = seed;
        int left = graph.totalWeight;
        for (int head = 0, grown = 0; grown < left; head++) {
            if (head == tail) {
                while (side[unseen] != 1) {
                    unseen = (unseen + 1) % graph.size;
                }
                queue[tail++] = unseen;
                left -= graph.vertexWeight[unseen];
            }
            int v = queue[head];
            side[v] = 0;
            grown += graph.vertexWeight[v];
            for (int k = graph.start[v]; k < graph.start[v + 1]; k++) {
                int other = graph.neighbours[k];
                if (side[other] == 1) {
                    side[other] = SEPARATOR;
                    left -= graph.vertexWeight[other];
                    queue[tail++] = other;
                }
            }
        }
        return new VertexSeparator(graph, side);
    }

    /** The same division of the graph from which this one's was coarsened. */
    VertexSeparator projectTo(WeightedGraph finer) {
        byte[] finerSide = new byte[finer.size];
        for (int v = 0; v < finer.size; v++) {
            finerSide[v] = side[finer.coarseVertex[v]];
        }
        return new VertexSeparator(finer, finerSide);
    }

    int weight(int part) {
        return weights[part];
    }

    /** The separator's weight, raised as the sides grow unequal. */
    double cost() {
        double both = weights[0] + weights[1] + 1;
        double balance = 4 * (weights[0] + 0.5) * (weights[1] + 0.5) / (both * both);
        return (weights[SEPARATOR] + 0.5) / balance;
    }

    void refine(WorkCounter counter) {
        int target = weights[0] < weights[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2 && !counter.isStopped(); pass++) {
            failures = improveTowards(target) ? 0 : failures + 1;
            target = 1 - target;
            counter.spend(3 * visited + graph.size);
            visited = 0;
        }
    }

    private boolean improveTowards(int target) {
        heap.clear();
        for (int v = 0; v < graph.size; v++) {
            if (side[v] == SEPARATOR) {
                heap.add(v, gain(v, 1 - target));
            }
        }
        double initial = cost();
        double best = initial;
        int limit = (int) (LARGEST_SIDE * graph.totalWeight);
        for (int idle = 0; idle < MOST_IDLE_MOVES && !heap.isEmpty(); idle++) {
            int v = heap.top();
            if (weights[target] + graph.vertexWeight[v] > limit) {
                break;
            }
            heap.remove(v);
            leaveSeparator(v, target);
            double cost = cost();
            if (cost < best) {
                best = cost;
                moves.clear();
                idle = 0;
            }
        }
        while (!moves.isEmpty()) {
            int move = moves.popInt();
            assign(move >> 2, move & 3);
        }
        return best < initial;
    }

    private int gain(int v, int opposite) {
        int gain = graph.vertexWeight[v];
        for (int k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
            int other = graph.neighbours[k];
            gain -= side[other] == opposite ? graph.vertexWeight[other] : 0;
        }
        visited += graph.start[v + 1] - graph.start[v];
        return gain;
    }

    private void leaveSeparator(int v, int target) {
        move(v, target);
        for (int k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
            if (side[graph.neighbours[k]] == 1 - target) {
                enterSeparator(graph.neighbours[k], 1 - target);
            }
        }
        visited += 10 + graph.start[v + 1] - graph.start[v];
    }

    private void enterSeparator(int v, int opposite) {
        move(v, SEPARATOR);
        int gain = graph.vertexWeight[v];
        for (int k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
            int other = graph.neighbours[k];
            if (side[other] == SEPARATOR) {
                heap.addToGain(other, graph.vertexWeight[v]);
            } else if (side[other] == opposite) {
                gain -= graph.vertexWeight[other];
            }
        }
        heap.add(v, gain);
        visited += 10 + 2L * (graph.start[v + 1] - graph.start[v]);
    }

    private void move(int v, int part) {
        moves.add(4 * v + side[v]);
        assign(v, part);
    }

    private void assign(int v, int part) {
        weights[side[v]] -= graph.vertexWeight[v];
        weights[part] += graph.vertexWeight[v];
        side[v] = (byte) part;
    }
}

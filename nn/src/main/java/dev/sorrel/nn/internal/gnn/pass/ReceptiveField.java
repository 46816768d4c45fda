package dev.sorrel.nn.internal.gnn.pass;

import dev.sorrel.nn.internal.gnn.input.Buffers;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.kernel.Edges;
import java.util.Arrays;

/**
 * The part of a graph on which the candidates' outputs depend: the rows next to a candidate and the variables next to
 * those rows. Each gets a slot, its row in the activation matrices.
 */
public final class ReceptiveField {
    /** With this many edges for each variable nearly all are reached, and finding the rest costs more than it saves. */
    private static final int EDGES_TO_TAKE_ALL = 4;

    /** From variable slots to row slots. */
    public final Edges toRows = new Edges();

    /** From row slots to candidate positions. */
    public final Edges toCandidates = new Edges();

    public int[] rows = {};
    public int[] variables = {};
    public int variableCount;

    /** The variable slot of each candidate. */
    public int[] candidateSlots = {};

    private int[] rowSlot = {};
    private int[] variableSlot = {};
    private int[] sources = {};
    private float[] features = {};
    private int[] hitEdges = {};

    public void find(InputGraph graph) {
        Topology topology = graph.topology();
        int count = graph.candidateCount();
        rows = Buffers.atLeast(rows, topology.rows());
        rowSlot = Buffers.atLeast(rowSlot, topology.rows());
        variables = Buffers.atLeast(variables, topology.variables());
        variableSlot = Buffers.atLeast(variableSlot, topology.variables());
        candidateSlots = Buffers.atLeast(candidateSlots, count);
        reserveTargets(toRows, topology.rows());
        reserveTargets(toCandidates, count);
        toCandidates.targets = count;
        numberCandidates(graph);
        if (topology.hasColumns) {
            findRowsByColumn(graph);
        } else {
            findRowsByScan(topology);
        }
        findVariables(graph);
    }

    /** The position among the candidates of the variable in a slot, or -1. */
    int candidateAt(int slot) {
        int position = variableSlot[variables[slot]];
        return position < toCandidates.targets ? position : -1;
    }

    private void numberCandidates(InputGraph graph) {
        int total = graph.topology().variables();
        Arrays.fill(variableSlot, 0, total, -1);
        variableCount = graph.candidateCount();
        for (int c = 0; c < variableCount; c++) {
            int variable = graph.candidates()[c];
            if (variable < 0 || variable >= total) {
                throw new IllegalArgumentException("candidate " + variable + " is not among " + total + " variables");
            }
            if (variableSlot[variable] >= 0) {
                throw new IllegalArgumentException("candidate " + variable + " is listed twice");
            }
            variableSlot[variable] = c;
            variables[c] = variable;
            candidateSlots[c] = c;
        }
    }

    private void findRowsByColumn(InputGraph graph) {
        Topology topology = graph.topology();
        int[] start = topology.columnStart;
        int edges = 0;
        for (int c = 0; c < toCandidates.targets; c++) {
            toCandidates.begin[c] = edges;
            edges += start[variables[c] + 1] - start[variables[c]];
            toCandidates.end[c] = edges;
        }
        reserveCandidateEdges(edges);
        for (int c = 0; c < toCandidates.targets; c++) {
            int at = toCandidates.begin[c];
            int degree = toCandidates.end[c] - at;
            System.arraycopy(topology.columnRow, start[variables[c]], toCandidates.source, at, degree);
            System.arraycopy(topology.columnFeature, start[variables[c]], toCandidates.feature, at, degree);
        }
        Arrays.fill(rowSlot, 0, topology.rows(), 0);
        for (int e = 0; e < edges; e++) {
            rowSlot[toCandidates.source[e]] = 1;
        }
        int found = 0;
        for (int row = 0; row < topology.rows(); row++) {
            int wanted = rowSlot[row];
            rowSlot[row] = found;
            rows[found] = row;
            found += wanted;
        }
        toRows.targets = found;
        for (int e = 0; e < edges; e++) {
            toCandidates.source[e] = rowSlot[toCandidates.source[e]];
        }
    }

    private void findRowsByScan(Topology topology) {
        hitEdges = Buffers.atLeast(hitEdges, topology.edges());
        int[] variable = topology.edgeVariable;
        int hits = 0;
        int edges = topology.edges();
        for (int e = 0; e < edges; e++) {
            // Without a branch, which the processor could not predict.
            hitEdges[hits] = e;
            hits += ~variableSlot[variable[e]] >>> 31;
        }
        reserveCandidateEdges(hits);
        int[] end = toCandidates.end;
        Arrays.fill(end, 0, toCandidates.targets, 0);
        for (int h = 0; h < hits; h++) {
            end[variableSlot[variable[hitEdges[h]]]]++;
        }
        int before = 0;
        for (int c = 0; c < toCandidates.targets; c++) {
            toCandidates.begin[c] = before;
            before += end[c];
            end[c] = toCandidates.begin[c];
        }
        int found = 0;
        int row = -1;
        for (int h = 0; h < hits; h++) {
            int e = hitEdges[h];
            if (e >= topology.rowStart[row + 1]) {
                do {
                    row++;
                } while (e >= topology.rowStart[row + 1]);
                rows[found++] = row;
            }
            int at = end[variableSlot[variable[e]]]++;
            toCandidates.source[at] = found - 1;
            toCandidates.feature[at] = topology.edgeFeature[e];
        }
        toRows.targets = found;
    }

    private void findVariables(InputGraph graph) {
        Topology topology = graph.topology();
        int edges = 0;
        for (int t = 0; t < toRows.targets; t++) {
            toRows.begin[t] = topology.rowStart[rows[t]];
            toRows.end[t] = topology.rowStart[rows[t] + 1];
            edges += toRows.end[t] - toRows.begin[t];
        }
        if (edges >= (long) EDGES_TO_TAKE_ALL * topology.variables()) {
            variableCount = topology.variables();
            for (int v = 0; v < variableCount; v++) {
                variables[v] = v;
            }
            System.arraycopy(graph.candidates(), 0, candidateSlots, 0, graph.candidateCount());
            toRows.source = topology.edgeVariable;
            toRows.feature = topology.edgeFeature;
            return;
        }
        sources = Buffers.atLeast(sources, edges);
        features = Buffers.atLeast(features, edges);
        int at = 0;
        for (int t = 0; t < toRows.targets; t++) {
            int begin = at;
            for (int e = toRows.begin[t]; e < toRows.end[t]; e++) {
                int variable = topology.edgeVariable[e];
                if (variableSlot[variable] < 0) {
                    variableSlot[variable] = variableCount;
                    variables[variableCount++] = variable;
                }
                sources[at] = variableSlot[variable];
                features[at++] = topology.edgeFeature[e];
            }
            toRows.begin[t] = begin;
            toRows.end[t] = at;
        }
        toRows.source = sources;
        toRows.feature = features;
    }

    private static void reserveTargets(Edges edges, int targets) {
        edges.begin = Buffers.atLeast(edges.begin, targets);
        edges.end = Buffers.atLeast(edges.end, targets);
    }

    private void reserveCandidateEdges(int edges) {
        toCandidates.source = Buffers.atLeast(toCandidates.source, edges);
        toCandidates.feature = Buffers.atLeast(toCandidates.feature, edges);
    }
}

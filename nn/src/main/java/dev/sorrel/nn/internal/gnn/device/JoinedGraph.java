package dev.sorrel.nn.internal.gnn.device;

import dev.sorrel.nn.internal.kernel.opencl.Program.Adjacency;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Several graphs as one disjoint graph, in one array of floats and one of indices. Offsets point into those. */
final class JoinedGraph {
    /** The offset of a float that is 1. */
    static final int ONE = 0;

    /** One half-convolution's edges and the degree of each target; {@code bySource} only for a backward pass. */
    record Links(Adjacency byTarget, Adjacency bySource, int degrees, int sources) {}

    final FloatArrayList floats = new FloatArrayList();
    final IntArrayList indices = new IntArrayList();

    int rowFeatures;
    int variableFeatures;
    int candidateSlots;
    Links toRows;
    Links toCandidates;

    void join(List<PackedGraph> packed) {
        floats.clear();
        indices.clear();
        floats.add(1);
        rowFeatures = floats.size();
        packed.forEach(graph -> floats.addElements(floats.size(), graph.rowFeatures()));
        variableFeatures = floats.size();
        packed.forEach(graph -> floats.addElements(floats.size(), graph.variableFeatures()));
        candidateSlots = renumber(packed, PackedGraph::candidateSlots, PackedGraph::variables);
        toRows = links(packed, PackedGraph::toRows, PackedGraph::rows, PackedGraph::variables);
        toCandidates = links(packed, PackedGraph::toCandidates, PackedGraph::candidates, PackedGraph::rows);
    }

    private Links links(
            List<PackedGraph> packed,
            Function<PackedGraph, PackedGraph.Links> links,
            ToIntFunction<PackedGraph> targets,
            ToIntFunction<PackedGraph> sources) {
        Adjacency byTarget = adjacency(packed, links.andThen(PackedGraph.Links::byTarget), sources);
        boolean backward = links.apply(packed.get(0)).bySource() != null;
        Adjacency bySource = backward ? adjacency(packed, links.andThen(PackedGraph.Links::bySource), targets) : null;
        int degrees = floats.size();
        for (int at = byTarget.start(); at < byTarget.start() + byTarget.nodes(); at++) {
            floats.add(indices.getInt(at + 1) - indices.getInt(at));
        }
        return new Links(
                byTarget, bySource, degrees, packed.stream().mapToInt(sources).sum());
    }

    private Adjacency adjacency(
            List<PackedGraph> packed,
            Function<PackedGraph, PackedGraph.Lists> lists,
            ToIntFunction<PackedGraph> neighbours) {
        int start = indices.size();
        int feature = floats.size();
        indices.add(0);
        for (PackedGraph graph : packed) {
            PackedGraph.Lists own = lists.apply(graph);
            for (int node = 1; node <= own.nodes(); node++) {
                indices.add(floats.size() - feature + own.start()[node]);
            }
            floats.addElements(floats.size(), own.feature());
        }
        int nodes = indices.size() - start - 1;
        return new Adjacency(
                nodes, start, renumber(packed, lists.andThen(PackedGraph.Lists::neighbour), neighbours), feature);
    }

    /** Appends each graph's node numbers, moved past the nodes of the graphs before it. */
    private int renumber(
            List<PackedGraph> packed, Function<PackedGraph, int[]> numbers, ToIntFunction<PackedGraph> nodes) {
        int start = indices.size();
        int before = 0;
        for (PackedGraph graph : packed) {
            for (int number : numbers.apply(graph)) {
                indices.add(before + number);
            }
            before += nodes.applyAsInt(graph);
        }
        return start;
    }
}

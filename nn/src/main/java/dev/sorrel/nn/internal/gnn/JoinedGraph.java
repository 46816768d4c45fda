package dev.sorrel.nn.internal.gnn;

import dev.sorrel.nn.internal.kernel.opencl.Program.Adjacency;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Several pieces as one disjoint graph, in one array of floats and one of indices. Offsets point into those. */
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

    void join(List<Piece> pieces) {
        floats.clear();
        indices.clear();
        floats.add(1);
        rowFeatures = floats.size();
        pieces.forEach(piece -> floats.addElements(floats.size(), piece.rowFeatures()));
        variableFeatures = floats.size();
        pieces.forEach(piece -> floats.addElements(floats.size(), piece.variableFeatures()));
        candidateSlots = renumber(pieces, Piece::candidateSlots, Piece::variables);
        toRows = links(pieces, Piece::toRows, Piece::rows, Piece::variables);
        toCandidates = links(pieces, Piece::toCandidates, Piece::candidates, Piece::rows);
    }

    private Links links(
            List<Piece> pieces,
            Function<Piece, Piece.Links> links,
            ToIntFunction<Piece> targets,
            ToIntFunction<Piece> sources) {
        Adjacency byTarget = adjacency(pieces, links.andThen(Piece.Links::byTarget), sources);
        boolean backward = links.apply(pieces.get(0)).bySource() != null;
        Adjacency bySource = backward ? adjacency(pieces, links.andThen(Piece.Links::bySource), targets) : null;
        int degrees = floats.size();
        for (int at = byTarget.start(); at < byTarget.start() + byTarget.nodes(); at++) {
            floats.add(indices.getInt(at + 1) - indices.getInt(at));
        }
        return new Links(
                byTarget, bySource, degrees, pieces.stream().mapToInt(sources).sum());
    }

    private Adjacency adjacency(
            List<Piece> pieces, Function<Piece, Piece.Lists> lists, ToIntFunction<Piece> neighbours) {
        int start = indices.size();
        int feature = floats.size();
        indices.add(0);
        for (Piece piece : pieces) {
            Piece.Lists own = lists.apply(piece);
            for (int node = 1; node <= own.nodes(); node++) {
                indices.add(floats.size() - feature + own.start()[node]);
            }
            floats.addElements(floats.size(), own.feature());
        }
        int nodes = indices.size() - start - 1;
        return new Adjacency(
                nodes, start, renumber(pieces, lists.andThen(Piece.Lists::neighbour), neighbours), feature);
    }

    /** Appends each piece's node numbers, moved past the nodes of the pieces before it. */
    private int renumber(List<Piece> pieces, Function<Piece, int[]> numbers, ToIntFunction<Piece> nodes) {
        int start = indices.size();
        int before = 0;
        for (Piece piece : pieces) {
            for (int number : numbers.apply(piece)) {
                indices.add(before + number);
            }
            before += nodes.applyAsInt(piece);
        }
        return start;
    }
}

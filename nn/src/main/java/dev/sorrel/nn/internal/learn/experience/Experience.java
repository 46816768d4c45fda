package dev.sorrel.nn.internal.learn.experience;

import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.GraphCodec;
import dev.sorrel.nn.internal.data.StateCodec;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.StaticGraph;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Decisions of one rollout, with their states still encoded. */
public final class Experience {
    /**
     * One decision.
     *
     * @param value its return
     * @param down the move at that child, or {@link Decision.Child#TERMINAL} or {@link Decision.Child#OPEN}
     */
    public record Move(byte[] state, int action, double value, int down, int up) {}

    /** A move with the tree that it belongs to. */
    public record Step(Experience tree, Move move) {
        public InputGraph graph() {
            try {
                return CODECS.get().decode(tree.staticGraph, move.state());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static final ThreadLocal<StateCodec> CODECS = ThreadLocal.withInitial(StateCodec::new);

    /** The trial's number among those that are trained on. */
    public final int trial;
    /** The nodes of the whole tree. */
    public final double size;

    public final List<Move> moves;
    private final byte[] graph;
    private final StaticGraph staticGraph;

    private Experience(int trial, double size, List<Move> moves, byte[] graph, StaticGraph staticGraph) {
        this.trial = trial;
        this.size = size;
        this.moves = moves;
        this.graph = graph;
        this.staticGraph = staticGraph;
    }

    /** A recorded episode with at least one decision; all values are 0. */
    public static Experience of(int trial, double size, Trace trace, GraphOptions options) {
        List<Move> moves = new ArrayList<>();
        for (Decision d : trace.decisions()) {
            byte[] state = trace.states().get(moves.size());
            moves.add(new Move(state, d.action(), 0, d.down().decision(), d.up().decision()));
        }
        try {
            return new Experience(trial, size, moves, trace.graph(), GraphCodec.decode(trace.graph(), options));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Experience withValues(double[] values) {
        List<Move> valued = new ArrayList<>();
        for (Move move : moves) {
            valued.add(new Move(move.state(), move.action(), values[valued.size()], move.down(), move.up()));
        }
        return new Experience(trial, size, valued, graph, staticGraph);
    }

    /** A random part of at least one move, which no longer knows its children. */
    public Experience thinned(int most, long mostBytes, Random random) {
        List<Move> shuffled = new ArrayList<>(moves);
        Collections.shuffle(shuffled, random);
        List<Move> kept = new ArrayList<>();
        long bytes = 0;
        for (Move move : shuffled) {
            bytes += move.state().length;
            if (kept.isEmpty() || kept.size() < most && bytes <= mostBytes) {
                kept.add(move);
            }
        }
        return only(kept);
    }

    /** Only these of its moves, which no longer know their children. */
    public Experience only(List<Move> some) {
        List<Move> kept = some.stream()
                .map(move ->
                        new Move(move.state(), move.action(), move.value(), Decision.Child.OPEN, Decision.Child.OPEN))
                .toList();
        return new Experience(trial, size, kept, graph, staticGraph);
    }

    public List<Step> steps() {
        return moves.stream().map(move -> new Step(this, move)).toList();
    }

    public long bytes() {
        return graph.length
                + staticGraph.bytes()
                + moves.stream().mapToLong(move -> move.state().length).sum();
    }

    public static List<InputGraph> graphs(List<Step> steps) {
        return Engine.lazy(steps.size(), i -> steps.get(i).graph());
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeInt(trial);
        out.writeDouble(size);
        TrainingCheckpoint.writeBytes(out, graph);
        out.writeInt(moves.size());
        for (Move move : moves) {
            TrainingCheckpoint.writeBytes(out, move.state());
            out.writeInt(move.action());
            out.writeDouble(move.value());
            out.writeInt(move.down());
            out.writeInt(move.up());
        }
    }

    static Experience read(DataInputStream in, GraphOptions options) throws IOException {
        int trial = in.readInt();
        double size = in.readDouble();
        byte[] graph = TrainingCheckpoint.readBytes(in);
        List<Move> moves = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            moves.add(new Move(
                    TrainingCheckpoint.readBytes(in), in.readInt(), in.readDouble(), in.readInt(), in.readInt()));
        }
        return new Experience(trial, size, moves, graph, GraphCodec.decode(graph, options));
    }
}

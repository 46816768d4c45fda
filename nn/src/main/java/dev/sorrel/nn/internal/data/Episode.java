package dev.sorrel.nn.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An episode in a dataset. Its states stay on disk.
 *
 * @param instance the identity of the model that was solved
 * @param graph the number of its static graph in the dataset; -1 if it has no decision
 * @param offsets where each state begins in the file, and last where the states end
 */
public record Episode(String instance, long seed, int graph, List<Decision> decisions, long[] offsets) {
    static byte[] encode(String instance, long seed, int graph, Trace trace) {
        Encoder out = new Encoder().putText(instance).putLong(seed).putInt(graph);
        out.putCount(trace.decisions().size());
        for (int i = 0; i < trace.decisions().size(); i++) {
            Decision decision = trace.decisions().get(i);
            out.putCount(decision.candidates()).putCount(decision.action()).putByte(decision.probed() ? 1 : 0);
            out.putDouble(decision.bound());
            out.putInt(decision.down().decision()).putDouble(decision.down().bound());
            out.putInt(decision.up().decision()).putDouble(decision.up().bound());
            out.putCount(trace.states().get(i).length);
        }
        trace.states().forEach(out::putBytes);
        return out.toBytes();
    }

    /** Reads a record that lies at this offset in a file with so many graphs before it. */
    static Episode decode(byte[] bytes, long offset, int graphs) throws IOException {
        Decoder in = new Decoder(bytes);
        String instance = in.getText();
        long seed = in.getLong();
        int graph = in.getInt();
        int count = in.getLength();
        Decoder.require(count == 0 || graph >= 0 && graph < graphs, "an episode has no graph");
        List<Decision> decisions = new ArrayList<>();
        long[] offsets = new long[count + 1];
        for (int i = 0; i < count; i++) {
            Decision decision = new Decision(
                    in.getCount(),
                    in.getCount(),
                    in.getByte() != 0,
                    in.getDouble(),
                    child(in, i, count),
                    child(in, i, count));
            Decoder.require(decision.action() < decision.candidates(), "an action is not among the candidates");
            decisions.add(decision);
            offsets[i + 1] = offsets[i] + in.getCount();
        }
        Decoder.require(offsets[count] == in.remaining(), "an episode's states do not fill its record");
        Arrays.setAll(offsets, i -> offsets[i] + offset + in.position());
        return new Episode(instance, seed, graph, List.copyOf(decisions), offsets);
    }

    private static Decision.Child child(Decoder in, int parent, int count) throws IOException {
        int decision = in.getInt();
        boolean leaf = decision == Decision.Child.TERMINAL || decision == Decision.Child.OPEN;
        Decoder.require(leaf || decision > parent && decision < count, "an episode's decisions are not a tree");
        return new Decision.Child(decision, in.getDouble());
    }
}

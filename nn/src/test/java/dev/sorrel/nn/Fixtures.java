package dev.sorrel.nn;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Handover;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Small models that branch, and the means to solve and record them. */
public final class Fixtures {
    /** With nothing to close the root, these tests do not depend on how strong the solver is there. */
    public static final SolverSetup BARE =
            new SolverSetup("dual", "best-bound", List.of("presolve", "cuts", "heuristics"));

    private Fixtures() {}

    /** A knapsack with three constraints; a negative seed cannot be loaded. */
    public record Packing(int seed) implements ModelSource {
        @Override
        public String name() {
            return "packing-" + seed;
        }

        @Override
        public Model load() throws IOException {
            if (seed < 0) {
                throw new IOException(name() + " is bad");
            }
            return packing(seed);
        }
    }

    public static Model packing(int seed) {
        return packing(seed, 14);
    }

    public static Model packing(int seed, int items) {
        Random random = new Random(seed);
        ModelBuilder builder = Model.builder().maximize();
        for (int j = 0; j < items; j++) {
            builder.addVariable("item" + j, 0, 1, 20 + random.nextInt(40), true);
        }
        for (int i = 0; i < 3; i++) {
            builder.addRow("limit" + i, Double.NEGATIVE_INFINITY, 130 * items / 14);
            for (int j = 0; j < items; j++) {
                builder.addTerm(i, j, 5 + random.nextInt(35));
            }
        }
        return builder.build();
    }

    public static List<ModelSource> packings(int from, int to) {
        return IntStream.range(from, to).<ModelSource>mapToObj(Packing::new).toList();
    }

    public static EpisodeContext context(int threads) {
        return new EpisodeContext(new LocalRunner(threads), BARE, Progress.SILENT, () -> false);
    }

    public static EpisodeResult record(int model, GraphOptions graph, int maxDecisions) {
        Job.Recording recording = new Job.Recording(graph, maxDecisions);
        return new Job(new Packing(model), 0, new Brancher.Hybrid(0.5), BARE, EpisodeLimits.NONE, recording)
                .run(() -> false);
    }

    public static Actor randomActor(GraphOptions graph, String handover) {
        return new Actor(Network.random(1), null, graph, Handover.parse(handover), Map.of("note", "<a & b>"));
    }

    /** One random change: a flipped bit, an extreme byte or a cut, within the first {@code span} bytes. */
    public static byte[] mutate(byte[] original, int span, Random random) {
        byte[] bytes = original.clone();
        int at = random.nextInt(Math.min(span, bytes.length));
        switch (random.nextInt(4)) {
            case 0 -> bytes = Arrays.copyOf(bytes, at);
            case 1 -> bytes[at] = (byte) (bytes[at] == -1 ? 0x7f : -1);
            default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        }
        return bytes;
    }

    public static void assertRefused(String cause, Executable reading) {
        String message = assertThrows(IOException.class, reading).getMessage();
        assertTrue(message.contains(cause), message);
    }
}

package dev.sorrel.cuts.internal;

import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Part;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Runs the built-in separators on the relaxation's solution. One that finds nothing rests for ever more rounds. */
public final class Separation {
    public static final List<Part> PARTS = parts();

    /** A separator's work in a round at the root: a constant, plus a multiple of the model's size. */
    private static final double ROUND_WORK = 3e6;

    private static final double ROUND_WORK_PER_ENTRY = 60;
    private static final double SHARE_IN_TREE = 0.15;

    /** A separator and its record. */
    private static final class Turn {
        final Separator separator;
        int failures;
        int rest;

        Turn(Separator separator) {
            this.separator = separator;
        }
    }

    private final Relaxation relaxation;
    private final Components components;
    private final Random random;
    private CutRound round;
    private final List<Turn> turns = new ArrayList<>();
    private List<FlowNetwork> networks;

    public Separation(Relaxation relaxation, CliqueTable cliques, Components components, Random random) {
        this.relaxation = relaxation;
        this.components = components;
        this.random = random;
        for (Separator separator : separators(cliques, this::networks)) {
            if (components.isEnabled(separator.part())) {
                turns.add(new Turn(separator));
            }
        }
    }

    private static List<Separator> separators(CliqueTable cliques, Supplier<List<FlowNetwork>> networks) {
        return List.of(
                new CliqueSeparator(cliques),
                new ImpliedBoundSeparator(),
                new CoverSeparator(false),
                new CoverSeparator(true),
                new CutSetSeparator(networks),
                new PathSeparator(networks),
                new MirSeparator(),
                new ZeroHalfSeparator(),
                new GomorySeparator());
    }

    private static List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (Separator separator : separators(new CliqueTable(0, List.of()), List::of)) {
            parts.add(separator.part());
        }
        return List.copyOf(parts);
    }

    public static boolean isAnyEnabled(Components components) {
        for (Part part : PARTS) {
            if (components.isEnabled(part)) {
                return true;
            }
        }
        return false;
    }

    /** Made at its first use, which many searches never reach. */
    private CutRound round() {
        round = round == null ? new CutRound(relaxation, random) : round;
        return round;
    }

    private List<FlowNetwork> networks() {
        networks = networks == null ? FlowNetwork.find(round()) : networks;
        return networks;
    }

    /** Probes for the bounds that binaries imply. The domain must be at the root, and may be tightened. */
    public void findImplications() {
        Model model = relaxation.model();
        boolean allBinary = true;
        for (int j = 0; j < model.variableCount() && allBinary; j++) {
            allBinary = model.isBinary(j);
        }
        if (!allBinary && !turns.isEmpty()) {
            Meter meter = components.meter("cuts/implications");
            meter.start();
            meter.stop(round().variableBounds
                    .probe(5_000_000 + 300 * relaxation.rows().modelSize()));
        }
    }

    /**
     * Adds to the pool cuts that the relaxation's solution violates; a long one may hold this share of the variables.
     */
    public void separateAtRoot(double density) {
        separate(100 + (int) (density * round().columns), 1);
    }

    /** The same with less work and shorter cuts. */
    public void separateInTree() {
        separate(50 + round().columns / 20, SHARE_IN_TREE);
    }

    private void separate(int maxTerms, double share) {
        round.maxTerms = maxTerms;
        round.refresh();
        double work =
                share * (ROUND_WORK + ROUND_WORK_PER_ENTRY * relaxation.rows().modelSize());
        for (Turn turn : turns) {
            if (turn.rest-- <= 0 && !relaxation.clock().mustStop()) {
                Part part = turn.separator.part();
                Meter meter = components.meter(part);
                meter.start();
                int cuts = round.run(
                        turn.separator, (long) (work * components.effort(part).factor()));
                meter.stop(cuts);

                turn.failures = cuts > 0 ? 0 : turn.failures + 1;
                turn.rest = (1 << Math.min(10, turn.failures)) / 2 - 1;
            }
        }
    }
}

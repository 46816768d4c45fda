package dev.sorrel.benchmarks.paper;

import dev.sorrel.benchmarks.compare.Rules;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.instances.Family;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A branching method with its configuration: one row of the tables.
 *
 * @param method how it is trained; null for a classical rule or SCIP
 * @param teacher the probability of strong branching in its demonstrations, or in VHB itself
 */
record Variant(String name, TrainingMethod method, double teacher) {
    static final String SCIP = "scip";
    /** RPB with every part of the solver on, to race SCIP where the others run with parts off. */
    static final String WHOLE = "rpb-all-parts";
    /** Our variant of SORREL, which clones strong branching's scores: what {@code sorrel learn} trains. */
    static final String SCORES = "sorrel-scores";

    /** The policy with which the online stage of SORREL began. It has no training of its own. */
    static final String FIRST_STAGE = "sorrel-stage-1";

    static final List<String> SWEPT = List.of("vhb", "gcnn-vhb", FIRST_STAGE, "sorrel");
    static final List<Double> SWEEP = List.of(0.05, 0.1, 0.2, 0.5);
    private static final double P = Brancher.VHB_PROBABILITY;

    static List<Variant> all() {
        List<Variant> all = new ArrayList<>();
        Stream.of("fsb", "pb", "rpb", "vhb", WHOLE, SCIP).forEach(name -> all.add(new Variant(name, null, P)));
        Stream.of(
                        TrainingMethod.SORREL,
                        TrainingMethod.GCNN_VHB,
                        TrainingMethod.SORREL_OFFLINE,
                        TrainingMethod.PPO,
                        TrainingMethod.TREE_REINFORCE,
                        TrainingMethod.TREE_DQN)
                .forEach(method -> all.add(new Variant(method.id(), method, P)));
        all.add(new Variant(FIRST_STAGE, TrainingMethod.SORREL, P));
        all.add(new Variant(TrainingMethod.GCNN_FSB.id(), TrainingMethod.GCNN_FSB, 1));
        all.add(new Variant(SCORES, TrainingMethod.SORREL, Hyperparameters.QUICK.number(Setting.TEACHER_PROBABILITY)));
        for (double p : SWEEP.subList(1, SWEEP.size())) {
            all.add(new Variant(swept("vhb", p), null, p));
            all.add(new Variant(swept("gcnn-vhb", p), TrainingMethod.GCNN_VHB, p));
            all.add(new Variant(swept("sorrel", p), TrainingMethod.SORREL, p));
            all.add(new Variant(swept(FIRST_STAGE, p), TrainingMethod.SORREL, p));
        }
        return all;
    }

    static String swept(String name, double p) {
        return p == P ? name : name + "@" + p;
    }

    /** The method whose training makes this one's policy. */
    static String trainedAs(String name) {
        return name.replace(FIRST_STAGE, TrainingMethod.SORREL.id());
    }

    boolean isFirstStage() {
        return name.startsWith(FIRST_STAGE);
    }

    /** Whether it is a row of Tables 1 and 2, and so solves the transfer instances too. */
    boolean isInMainTables() {
        return !isSwept() && !isFirstStage() && method != TrainingMethod.PPO;
    }

    private boolean isSwept() {
        return name.contains("@");
    }

    /** The rule of a variant that is not trained. */
    BranchingRule classical() {
        return switch (name) {
            case "fsb", "pb", "rpb" -> Rules.named(name);
            case WHOLE, SCIP -> Rules.named("rpb");
            default -> BranchingRules.vanillaHybrid(teacher);
        };
    }

    /** Whether the paper runs it on this family. */
    boolean isUsualFor(Family family) {
        if (method == TrainingMethod.PPO) {
            return family == Family.INDSET || family == Family.KNAPSACK;
        }
        return isSwept() ? family == Family.INDSET : !name.equals(SCORES);
    }

    /** The paper's objective at the rates for minutes; our variant has its own preset. */
    Hyperparameters settings(Family family, ExperimentSize scale) {
        Hyperparameters settings =
                name.equals(SCORES) ? Hyperparameters.QUICK : tuned(family).with("online-stage", "paper");
        settings = settings.with("collect-transitions", "100000");
        if (family == Family.KNAPSACK) {
            settings = settings.with("max-decisions", "1000");
        }
        if (family == Family.FACILITY) {
            // Its solves are slow: more checkpoints would each be judged on too few of them.
            settings = settings.with("checkpoints", "4");
        }
        for (Map.Entry<String, String> change : scale.changes.entrySet()) {
            settings = settings.with(change.getKey(), change.getValue());
        }
        return settings.with("teacher-probability", Double.toString(teacher));
    }

    /** Chosen on validation instances. A short horizon lets the critic converge in minutes, so it can weigh more. */
    static Hyperparameters tuned(Family family) {
        Hyperparameters nearSighted = Hyperparameters.SHORT.with("gamma", "0.5");
        return switch (family) {
            case SETCOVER, AUCTION -> nearSighted.with("alpha", "10");
            case INDSET -> nearSighted.with("alpha", "3");
            case FACILITY -> nearSighted.with("alpha", "3").with("reward", "min");
            case KNAPSACK -> Hyperparameters.SHORT.with("alpha", "2.5");
        };
    }
}

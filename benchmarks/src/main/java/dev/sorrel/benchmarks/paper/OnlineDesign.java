package dev.sorrel.benchmarks.paper;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.solve.internal.Catalogue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that define one study of the online stage. */
public final class OnlineDesign {
    @Option(names = "--family", description = "Which family.")
    Family family = Family.AUCTION;

    @Option(names = "--size", description = "Its size.")
    Size size = Size.STANDARD;

    @Option(
            names = "--preset",
            description = "short has the paper's teacher and offline stage; quick is the default's.")
    String preset = "short";

    @Option(names = "--without", split = ",", description = "Parts that are off, beyond those of the paper's setting.")
    List<String> without = new ArrayList<>();

    @Option(names = "--collect", paramLabel = "SECONDS", description = "Collection before the first stage.")
    double collect = 15;

    @Option(names = "--offline", paramLabel = "SECONDS", description = "The first stage.")
    double offline = 20;

    @Option(names = "--online", paramLabel = "SECONDS", description = "The online stage, or more of the two before.")
    double online = 35;

    @Option(names = "--count", description = "Test models for each training seed.")
    int count = 100;

    @Option(names = "--node-limit", description = "For each test solve.")
    long nodeLimit = 20_000;

    @Option(names = "--methods", split = ",", description = "Which of these to train and test.")
    List<String> methods = OnlineStudy.METHODS;

    @Option(names = "--set", split = ",", paramLabel = "NAME=VALUE", description = "Hyperparameters for all methods.")
    Map<String, String> changes = new TreeMap<>();

    /** Refuses values that make no sense. */
    public void check() {
        if (!Stream.of(collect, offline, online).allMatch(time -> time > 0 && time <= 1e9)
                || count < 1
                || nodeLimit < 1) {
            throw new IllegalArgumentException("times, --count and --node-limit must be positive");
        }
        if (!List.of("short", "quick").contains(preset) || !OnlineStudy.METHODS.containsAll(methods)) {
            throw new IllegalArgumentException(
                    "--preset is short or quick, and --methods are among " + String.join(", ", OnlineStudy.METHODS));
        }
        settings();
        setup().solver();
    }

    String name() {
        return family.id() + "-" + size.id() + "-" + preset;
    }

    /** What must stay the same for rows to be comparable. More models, seeds or methods may be added later. */
    String fixed() {
        return "--collect " + collect + " --offline " + offline + " --online " + online + " --node-limit " + nodeLimit
                + without.stream().map(part -> " --without " + part).collect(Collectors.joining())
                + new TreeMap<>(changes)
                        .entrySet().stream().map(set -> " --set " + set).collect(Collectors.joining());
    }

    /** Those of the paper's experiments, with less validation, as the budgets are short. */
    Hyperparameters settings() {
        Hyperparameters settings = (preset.equals("quick") ? Hyperparameters.QUICK : Variant.tuned(family))
                .with("checkpoints", "3")
                .with("validation-share", "0.2");
        for (Map.Entry<String, String> change : changes.entrySet()) {
            settings = settings.with(change.getKey(), change.getValue());
        }
        return settings;
    }

    SolverSetup setup() {
        return new SolverSetup(
                "dual",
                "best-bound",
                Stream.concat(Catalogue.offInThePaper().stream(), without.stream())
                        .toList());
    }
}

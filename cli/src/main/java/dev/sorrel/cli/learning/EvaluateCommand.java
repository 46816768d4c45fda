package dev.sorrel.cli.learning;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.RuleOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Comparison;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.Journal;
import dev.sorrel.nn.internal.eval.Limits;
import dev.sorrel.nn.internal.eval.PluginRule;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sorrel evaluate}. */
@Command(
        name = "evaluate",
        description = "Compare branching rules and policies on the same models and seeds.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel evaluate test/ --method mine.safetensors vhb pb rpb --seeds 3 --csv runs.csv --report runs.html",
            "  sorrel evaluate --family auction --method mine.safetensors rpb --handover none,gap:0.2"
        })
public final class EvaluateCommand implements Callable<Integer> {
    private static final int USUAL_COUNT = 20;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ModelOptions models;

    @Option(
            names = "--method",
            required = true,
            arity = "1..*",
            paramLabel = "NAME_OR_POLICY",
            description = "rpb, pb, fsb, vhb, mostinf, random, a plug-in's rule, a policy file or a bundled policy.")
    private List<String> names;

    @Option(names = "--seeds", paramLabel = "N", description = "Solve each model with this many seeds. Default: 1.")
    private int seeds = 1;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Use at most this many models. Default: all files, or 20 generated.")
    private Integer count;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each solve.")
    private Path csv;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page with the table, training curves and a performance profile.")
    private Path page;

    @Option(
            names = "--journal",
            paramLabel = "FILE",
            description = "Keep finished solves here until the end, so that the same command resumes."
                    + " Default: beside --csv or --report.")
    private Path journal;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop each solve after this time.")
    private Duration timeLimit;

    @Option(names = "--node-limit", paramLabel = "N", description = "Stop each solve after this many nodes.")
    private long nodeLimit = Long.MAX_VALUE;

    @Option(
            names = "--handover",
            paramLabel = "RULE",
            split = ",",
            description = "Run each policy with these handovers to pseudocosts: " + Handover.FORMS + ".")
    private List<String> handovers = new ArrayList<>();

    @Mixin
    private RuleOptions rules;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        UsageException.require(seeds >= 1, "--seeds must be at least 1");
        UsageException.require(nodeLimit >= 0, "--node-limit must not be negative");
        UsageException.require(handovers.stream().allMatch(Handover::isValid), "--handover takes " + Handover.FORMS);
        try (Interruption interruption = new Interruption();
                EpisodeContext context = run.context(interruption)) {
            Trials trials = new Trials(models.first(run, 0, count, USUAL_COUNT), run.seed(), seeds);
            List<Path> inputs = models.files();
            List<Brancher> methods = new ArrayList<>();
            for (String name : names) {
                methods.addAll(resolve(name, inputs));
            }
            inputs.addAll(rules.plugins());
            run.share(rules.plugins());
            Path log = journal != null ? journal : journalBeside(csv != null ? csv : page);
            List<Path> outputs =
                    Stream.of(csv, page, log).filter(Objects::nonNull).toList();
            UsageException.require(
                    outputs.stream()
                                    .map(path -> path.toAbsolutePath().normalize())
                                    .distinct()
                                    .count()
                            == outputs.size(),
                    "--csv, --report and --journal must name different files");
            for (Path output : outputs) {
                Outputs.check(output, inputs);
            }
            Limits limits =
                    Limits.NONE.withSeconds(RunOptions.seconds(timeLimit)).withNodes(nodeLimit);
            Journal solves = log == null ? Journal.NONE : Journal.open(log);
            if (solves.size() > 0) {
                context.progress().note("Resuming; " + log + " holds " + solves.size() + " solves");
            }
            Comparison comparison = Evaluation.run(context, methods, trials, limits, Deadline.NEVER, solves);
            boolean interrupted = context.isCancelled();
            if (log != null && interrupted) {
                context.progress().note("Interrupted; the same command resumes");
            }
            if (!comparison.counted().isEmpty()) {
                write(comparison);
            }
            if (log != null && !interrupted) {
                AtomicFile.delete(log);
            }
            return verdict(comparison, context);
        }
    }

    /** None beside a device or a pipe, or in a folder that takes no new file. */
    private static Path journalBeside(Path output) {
        if (output == null || output.getFileName() == null) {
            return null;
        }
        Path folder = output.toAbsolutePath().getParent();
        boolean plain = !Files.exists(output) || Files.isRegularFile(output, LinkOption.NOFOLLOW_LINKS);
        return plain && Files.isWritable(folder) ? output.resolveSibling(output.getFileName() + ".journal") : null;
    }

    private List<Brancher> resolve(String name, List<Path> inputs) throws IOException {
        Optional<BranchingRule> rule = rules.find(name);
        if (rule.isPresent()) {
            return List.of(brancher(name.toUpperCase(Locale.ROOT), rule.get()));
        }
        Actor actor;
        if (Files.isRegularFile(Path.of(name))) {
            inputs.add(Path.of(name));
            actor = Actor.load(Path.of(name));
        } else {
            List<String> known = new ArrayList<>(RuleOptions.CLASSICAL);
            known.addAll(Policy.bundledNames());
            UsageException.require(
                    known.contains(name),
                    "--method: '" + name + "' is neither a policy file nor one of " + String.join(", ", known));
            try (InputStream in = Policy.class.getResourceAsStream(Actor.resource(name))) {
                actor = Actor.read(in);
            }
        }
        List<Brancher> variants = new ArrayList<>();
        for (String handover : handovers) {
            variants.add(new Brancher.Learned(name + " " + handover, actor.with(Handover.parse(handover))));
        }
        return handovers.isEmpty() ? List.of(new Brancher.Learned(name, actor)) : variants;
    }

    private Brancher brancher(String name, BranchingRule rule) {
        if (name.equals("VHB")) {
            return new Brancher.Hybrid(spec.findOption("--vhb-probability").<Double>getValue());
        }
        return Arrays.<Brancher>stream(Brancher.Classical.values())
                .filter(classical -> classical.name().equals(name))
                .findFirst()
                .orElseGet(() -> new PluginRule(rule));
    }

    private void write(Comparison comparison) throws IOException {
        Reports.table(comparison, spec.commandLine().getOut());
        spec.commandLine().getOut().flush();
        if (csv != null) {
            AtomicFile.writeString(csv, Reports.csv(comparison));
        }
        if (page != null) {
            AtomicFile.writeString(page, ReportPage.of(comparison));
        }
    }

    private int verdict(Comparison comparison, EpisodeContext context) {
        if (comparison.counted().isEmpty()) {
            throw new IllegalStateException("no model was solved by every method, so there is nothing to compare");
        }
        boolean agreed = Reports.crossCheck(comparison, spec.commandLine().getErr());
        return agreed && context.failures() == 0 ? Errors.OK : Errors.FAILED;
    }
}

package dev.sorrel.cli.learning;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.RuleOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.io.WholeFiles;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.learning.EvaluateTask;
import dev.sorrel.nn.learning.LearningSession;
import dev.sorrel.nn.learning.LearningSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    private static final String HANDOVERS = "none, depth:N, reliable:N or gap:SHARE (from 0 to 1)";

    /** The methods that are policies, by name. */
    private final Map<String, Policy> policies = new HashMap<>();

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
            description = "Run each policy with these handovers to pseudocosts: " + HANDOVERS + ".")
    private List<String> handovers = new ArrayList<>();

    @Mixin
    private RuleOptions rules;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        UsageException.require(seeds >= 1, "--seeds must be at least 1");
        UsageException.require(nodeLimit >= 0, "--node-limit must not be negative");
        LearningSettings settings = LearningSettings.preset("quick");
        try {
            handovers.forEach(handover -> settings.with("handover", handover));
        } catch (IllegalArgumentException e) {
            throw new UsageException("--handover takes " + HANDOVERS);
        }
        try (Interruption interruption = new Interruption();
                LearningSession session = run.open(settings, interruption)) {
            EvaluateTask task = session.evaluate(models.first(run, session, 0, count, USUAL_COUNT))
                    .seeds(seeds)
                    .nodeLimit(nodeLimit);
            List<Path> inputs = models.files();
            for (String name : names) {
                add(name, task, inputs);
            }
            inputs.addAll(run.plugins().jars());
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
            Optional.ofNullable(timeLimit).ifPresent(task::timeLimit);
            Optional.ofNullable(log).ifPresent(task::journal);
            Comparison comparison = task.run();
            boolean interrupted = interruption.getAsBoolean();
            if (log != null && interrupted) {
                run.progress().note("Interrupted; the same command resumes");
            }
            if (!comparison.counted().isEmpty()) {
                write(comparison);
            }
            if (log != null && !interrupted) {
                WholeFiles.delete(log);
            }
            return verdict(comparison, session);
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

    private void add(String name, EvaluateTask task, List<Path> inputs) throws IOException {
        Optional<BranchingRule> rule = rules.find(name, run.plugins());
        if (rule.isEmpty()) {
            Policy policy = policy(name, inputs);
            Map<String, Policy> variants = new LinkedHashMap<>();
            handovers.forEach(handover -> variants.put(name + " " + handover, policy.withHandover(handover)));
            if (variants.isEmpty()) {
                variants.put(name, policy);
            }
            variants.forEach(task::rule);
            policies.putAll(variants);
        } else if (name.equalsIgnoreCase("vhb")) {
            task.vanillaHybrid(spec.findOption("--vhb-probability").<Double>getValue());
        } else if (RuleOptions.CLASSICAL.contains(name.toLowerCase(Locale.ROOT))) {
            task.classical(name);
        } else {
            task.rule(rule.get().name(), rule.get());
        }
    }

    private static Policy policy(String name, List<Path> inputs) throws IOException {
        if (Files.isRegularFile(Path.of(name))) {
            inputs.add(Path.of(name));
            return Policy.load(Path.of(name));
        }
        List<String> known = new ArrayList<>(RuleOptions.CLASSICAL);
        known.addAll(Policy.bundledNames());
        UsageException.require(
                known.contains(name),
                "--method: '" + name + "' is neither a policy file nor one of " + String.join(", ", known));
        return Policy.bundled(name);
    }

    private void write(Comparison comparison) throws IOException {
        Reports.table(comparison, spec.commandLine().getOut());
        spec.commandLine().getOut().flush();
        if (csv != null) {
            WholeFiles.write(csv, Reports.csv(comparison));
        }
        if (page != null) {
            WholeFiles.write(page, ReportPage.of(comparison, run.without(), policies));
        }
    }

    private int verdict(Comparison comparison, LearningSession session) {
        if (comparison.counted().isEmpty()) {
            throw new IllegalStateException("no model was solved by every method, so there is nothing to compare");
        }
        boolean agreed = Reports.crossCheck(comparison, spec.commandLine().getErr());
        return agreed && session.skippedModels() == 0 ? Errors.OK : Errors.FAILED;
    }
}

package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.DeviceOption;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.LimitOptions;
import dev.sorrel.cli.internal.Policies;
import dev.sorrel.cli.internal.RuleOptions;
import dev.sorrel.cli.internal.SolverOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.Policy;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Solve MPS, LP or NL files, plain or gzipped, one after another.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel solve plan.mps --time-limit 60 --solution plan.sol",
            "  sorrel solve diet.lp --duals prices.csv",
            "  sorrel solve models/*.lp --json --solution answers/",
            "  sorrel solve plan.mps --policy mine.safetensors --tree search.html",
            "  sorrel solve plan.mps --plugin rules.jar --branching mine --without cuts"
        })
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The models.")
    private List<String> models;

    @Option(
            names = "--branching",
            paramLabel = "RULE",
            completionCandidates = RuleOptions.Names.class,
            description = "rpb (default), pb, fsb, vhb, mostinf, random, or a rule from a --plugin.")
    private String branching;

    @Option(
            names = "--policy",
            paramLabel = "FILE|FAMILY",
            description = "A file from 'sorrel learn', or a family's bundled policy. Other options win over it.")
    private String policy;

    @Mixin
    private LimitOptions limits;

    @Option(
            names = "--absolute-gap",
            paramLabel = "G",
            description = "Stop once solution and bound are this close. Default: 0.")
    private double absoluteGap;

    @Mixin
    private ToleranceOptions tolerances;

    @Option(
            names = "--memory-cap",
            paramLabel = "MB",
            description =
                    "Stop with the best solution so far before the solve needs more than this, besides its model.")
    private Integer megabytes;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice. Default: 0.")
    private long seed;

    @Mixin
    private SolveFiles files;

    @Option(names = "--json", description = "Print one line of JSON for each file, and nothing else.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no log; warnings and errors still go to standard error.")
    private boolean quiet;

    @Mixin
    private SolverOptions options;

    @Mixin
    private SetOption settings;

    @Mixin
    private RuleOptions rules;

    @Mixin
    private DeviceOption device;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        UsageException.require(absoluteGap >= 0, "--absolute-gap must be a number that is not negative");
        SolveJob job = new SolveJob(out, err, files, json, quiet);
        Solver base = options.base();
        Optional<BranchingRule> rule = policy == null || branching != null
                ? Optional.of(rules.named(branching == null ? "rpb" : branching, options.plugins()))
                : Optional.empty();
        Solver solver = tolerances
                .applyTo(limits.applyTo(settings.applyTo(options.applyTo(
                        learned(job, rule.map(base::withBranching).orElse(base))))))
                .withAbsoluteGap(absoluteGap)
                .withSeed(seed);
        solver = rule.map(solver::withBranching).orElse(solver);
        if (megabytes != null) {
            UsageException.require(megabytes > 0, "--memory-cap must be positive");
            solver = solver.withMemoryCap((long) megabytes << 20);
        }
        checkDevice(err);
        return job.run(solver, models, otherInputs());
    }

    private Solver learned(SolveJob job, Solver base) throws IOException {
        if (policy == null) {
            return base;
        }
        Policy learned = Policies.named("--policy", policy);
        UsageException.require(
                branching == null || !learned.metadata().get("version").equals("1"),
                "give either --branching or --policy, not both, as this policy is only a branching rule");
        job.announce("Policy " + Errors.printable(policy) + ": " + learned);
        return learned.applyTo(base);
    }

    private void checkDevice(PrintWriter err) {
        if (device.demandsOpenCl()) {
            device.check();
            Errors.warn(err, "the OpenCL device works, but a solve decides one node at a time, on the CPU");
        }
    }

    private List<Path> otherInputs() {
        return Stream.concat(
                        options.plugins().jars().stream(),
                        Stream.ofNullable(policy).map(Path::of))
                .toList();
    }
}

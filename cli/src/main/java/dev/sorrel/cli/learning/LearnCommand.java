package dev.sorrel.cli.learning;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.learning.LearnTask;
import dev.sorrel.nn.learning.LearningSession;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sorrel learn}. */
@Command(
        name = "learn",
        description =
                "Learn settings, hints and a branching network for a family of models, and test whether they pay.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel learn models/ --budget 10m --out mine.safetensors",
            "  sorrel learn --family auction --size tiny --budget 2m"
        })
public final class LearnCommand implements Callable<Integer> {
    /** Far from the seeds that 'generate' and 'evaluate' start at, so that their models are unseen. */
    private static final long FIRST_MODEL_SEED = 1L << 48;

    private static final int GENERATED = 1 << 20;

    /** The system property in which the launcher names itself. */
    private static final String LAUNCHER = "sorrel.launcher";

    @Spec
    private CommandSpec spec;

    @Mixin
    private ModelOptions models;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "Wall time for everything, as in 90s or 1h. Default: 10m.")
    private Duration budget = Duration.ofMinutes(10);

    @Option(names = "--out", paramLabel = "FILE", description = "Where the policy goes. Default: policy.safetensors.")
    private Path out = Path.of("policy.safetensors");

    @Option(names = "--from", paramLabel = "POLICY", description = "Race this policy's network, and train none.")
    private Path from;

    @Option(
            names = "--branching",
            paramLabel = "RULE",
            description = "Solve with this rule from a --plugin, race its settings too, and train no network.")
    private String branching;

    @Option(names = "--restart", description = "Discard an interrupted run with the same --out, and do not resume it.")
    private boolean restart;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        UsageException.require(!budget.isZero(), "--budget must be more than 0");
        Instant started = Instant.now();
        try (Interruption interruption = new Interruption();
                LearningSession session = run.open(settings.settings(), interruption, ownRule())) {
            List<Path> inputs = models.files();
            Optional.ofNullable(from).ifPresent(inputs::add);
            inputs.addAll(run.plugins().jars());
            Outputs.check(out, inputs);
            LearnTask task = task(session).budget(budget).startedAt(started).restart(restart);
            Optional.ofNullable(System.getProperty(LAUNCHER))
                    .ifPresent(script -> task.testedWith(List.of("bash", script)));
            try {
                return report(task.run());
            } catch (IllegalStateException nothingLearned) {
                // After Ctrl-C the JVM ends as soon as the interruption is closed, so this cannot wait for the caller.
                return Errors.report(spec.commandLine().getErr(), nothingLearned);
            }
        }
    }

    private Optional<BranchingRule> ownRule() {
        return Optional.ofNullable(branching)
                .map(name -> run.plugins()
                        .find(BranchingRule.class, name)
                        .orElseThrow(
                                () -> new UsageException("--branching: no --plugin has a rule named '" + name + "'")));
    }

    private LearnTask task(LearningSession session) throws IOException {
        long first = FIRST_MODEL_SEED + 3 * run.seed() * GENERATED;
        LearnTask task = session.learn(models.models(run, session, first, GENERATED), out);
        if (from != null) {
            task.networkFrom(Policy.load(from));
        }
        if (models.isGenerated()) {
            task.heldOut(
                    models.models(run, session, first + GENERATED, GENERATED),
                    models.models(run, session, first + 2 * GENERATED, GENERATED));
        }
        return task;
    }

    private int report(LearnTask.Report learned) {
        Comparison comparison = learned.test();
        PrintWriter printer = spec.commandLine().getOut();
        if (!comparison.counted().isEmpty()) {
            printer.println(
                    learned.testIsUnseen()
                            ? "On models that the policy was not trained on:"
                            : "On the only model, which the policy was trained on; this says nothing of other models:");
            Reports.table(comparison, printer);
        }
        printer.println(learned.parts()
                .map(parts -> FamilyVerdict.of(learned.policy(), parts, comparison))
                .orElseGet(() -> NetworkVerdict.of(comparison)));
        String companions = branching != null
                ? ", with the same --plugin and --branching"
                : run.plugins().jars().isEmpty() ? "" : ", with the same --plugin";
        printer.println("The policy is in " + Errors.printable(out.toString()) + "; 'sorrel solve --policy' takes it"
                + companions + ".");
        printer.flush();
        return Reports.crossCheck(comparison, spec.commandLine().getErr()) ? Errors.OK : Errors.FAILED;
    }
}

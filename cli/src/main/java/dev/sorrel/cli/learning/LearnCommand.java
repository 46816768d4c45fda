package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.internal.eval.Comparison;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.learn.Learning;
import dev.sorrel.nn.internal.learn.Method;
import dev.sorrel.nn.internal.learn.ModelsDigest;
import dev.sorrel.nn.internal.learn.RunFolder;
import dev.sorrel.nn.internal.learn.Split;
import dev.sorrel.nn.internal.learn.Training;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sorrel learn}. */
@Command(
        name = "learn",
        description = "Learn a branching policy for a family of models, and test whether it pays.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel learn models/ --budget 10m --out mine.safetensors",
            "  sorrel learn --family auction --size tiny --budget 2m"
        })
public final class LearnCommand implements Callable<Integer> {
    /** Far from the seeds that 'generate' and 'evaluate' start at, so that their models are unseen. */
    private static final long FIRST_MODEL_SEED = 1L << 48;

    private static final int GENERATED = 1 << 20;
    private static final double SCREENING_SHARE = 0.03;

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

    @Option(names = "--restart", description = "Discard an interrupted run with the same --out, and do not resume it.")
    private boolean restart;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        UsageException.require(!budget.isZero(), "--budget must be more than 0");
        Deadline deadline = Deadline.in(RunOptions.seconds(budget));
        try (Interruption interruption = new Interruption();
                EpisodeContext context = run.context(interruption)) {
            Training.Plan plan = run.plan(Method.SORREL, settings.settings(), out, budget);
            Outputs.check(out, models.files());
            Split split = split(context, deadline);
            Map<String, String> inputs = Map.of(
                    "models", ModelsDigest.names(split.training()),
                    "models_contents", ModelsDigest.contents(split.training()),
                    "validation", ModelsDigest.names(split.validation()),
                    "validation_contents", ModelsDigest.contents(split.validation()));
            try (RunFolder folder = RunFolder.open(plan, context.setup(), inputs, restart)) {
                return report(Learning.run(context, plan, split, folder, deadline), split);
            } catch (IllegalStateException nothingLearned) {
                // After Ctrl-C the JVM ends as soon as the interruption is closed, so this cannot wait for the caller.
                return Errors.report(spec.commandLine().getErr(), nothingLearned);
            }
        }
    }

    private Split split(EpisodeContext context, Deadline deadline) throws IOException {
        long first = FIRST_MODEL_SEED + 3 * run.seed() * GENERATED;
        if (models.isGenerated()) {
            context.progress().note("Collecting demonstrations on generated models");
            return new Split(
                    models.instances(run, first, GENERATED),
                    models.instances(run, first + GENERATED, GENERATED),
                    models.instances(run, first + 2 * GENERATED, GENERATED),
                    true);
        }
        Deadline screening = Deadline.in(SCREENING_SHARE * deadline.remaining());
        Split split = Split.of(models.instances(run, 0, 0), run.seed(), context, screening);
        context.progress()
                .note(Reports.format(
                        "Collecting demonstrations. Models: %d to train on, %d to select on, %d to test on",
                        split.training().size(),
                        split.validation().size(),
                        split.test().size()));
        return split;
    }

    private int report(Comparison comparison, Split split) {
        PrintWriter printer = spec.commandLine().getOut();
        if (!comparison.counted().isEmpty()) {
            printer.println(
                    split.testIsUnseen()
                            ? "On models that the policy was neither trained nor selected on:"
                            : "On the only model, which the policy was trained on; this says nothing of other models:");
            Reports.table(comparison, printer);
        }
        printer.println(Verdict.of(comparison));
        printer.println("The policy is in " + Errors.printable(out.toString()) + "; 'sorrel solve --policy' takes it.");
        printer.flush();
        return Reports.crossCheck(comparison, spec.commandLine().getErr()) ? Errors.OK : Errors.FAILED;
    }
}

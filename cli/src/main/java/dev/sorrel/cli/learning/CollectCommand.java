package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.learning.CollectTask;
import dev.sorrel.nn.learning.LearningSession;
import dev.sorrel.nn.learning.LearningSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sorrel collect}. */
@Command(
        name = "collect",
        description = "Record the teacher's search trees in a dataset. Run it again to resume or extend one.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel collect models/ --seeds 5 --out mine.dataset",
            "  sorrel collect --family setcover --preset full --out setcover.dataset"
        })
public final class CollectCommand implements Callable<Integer> {
    /** Far from the seeds that 'generate' and 'evaluate' start at, so that their models are unseen. */
    static final long FIRST_MODEL_SEED = 1L << 40;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ModelOptions models;

    @Option(names = "--out", required = true, paramLabel = "DATASET", description = "The file to make or add to.")
    private Path out;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Use at most this many models. Default: all files; 100 generated, or as --transitions needs.")
    private Integer count;

    @Option(names = "--seeds", paramLabel = "N", description = "Solve each model with this many seeds. Default: 1.")
    private int seeds = 1;

    @Option(names = "--transitions", paramLabel = "N", description = "Stop once the dataset has this many.")
    private Long transitions;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "End each episode after this time.")
    private Duration timeLimit;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        UsageException.require(seeds >= 1, "--seeds must be at least 1");
        UsageException.require(transitions == null || transitions >= 1, "--transitions must be at least 1");
        LearningSettings chosen = settings.settings();
        try (Interruption interruption = new Interruption();
                LearningSession session = run.open(chosen, interruption)) {
            int usual = transitions == null
                    ? Integer.parseInt(chosen.get("collect-instances"))
                    : (int) Math.min(Integer.MAX_VALUE, transitions);
            CollectTask task = session.collect(models.first(run, session, FIRST_MODEL_SEED, count, usual), out)
                    .seeds(seeds);
            Optional.ofNullable(transitions).ifPresent(task::transitions);
            Optional.ofNullable(timeLimit).ifPresent(task::timeLimit);
            List<Path> inputs = models.files();
            inputs.addAll(run.plugins().jars());
            Outputs.check(out, inputs);
            CollectTask.Report collected = task.run();
            spec.commandLine().getOut().println(Errors.printable(out.toString()) + ": " + collected);
            return session.skippedModels() == 0 ? Errors.OK : Errors.FAILED;
        }
    }
}

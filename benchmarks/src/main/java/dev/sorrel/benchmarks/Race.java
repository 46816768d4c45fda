package dev.sorrel.benchmarks;

import dev.sorrel.benchmarks.compare.ProcessRace;
import dev.sorrel.benchmarks.compare.ResultsFile;
import dev.sorrel.benchmarks.compare.SolverProgram;
import dev.sorrel.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command lines of Sorrel, HiGHS and SCIP side by side, as users meet them: a new process for each solve. */
@Command(
        name = "benchmarks/run race",
        showDefaultValues = true,
        sortOptions = false,
        mixinStandardHelpOptions = true,
        description = "Races solvers in new processes. Exits with 1 if answers disagree or Sorrel fails.")
public final class Race implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Folders of models, or model files.")
    private List<Path> paths;

    @Option(
            names = "--solvers",
            split = ",",
            defaultValue = "sorrel=./sorrel,highs,scip",
            paramLabel = "NAME[=PROGRAM]",
            description =
                    "Each name starts with sorrel, highs or scip. Without a program, it is looked up on the PATH.")
    private List<String> solvers;

    @Option(
            names = "--policy",
            paramLabel = "FILE|FAMILY",
            description = "Also Sorrel with this policy. Another policy needs another --csv.")
    private String policy;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each solve.")
    private double timeLimit = 20;

    @Option(names = "--threads", description = "For each solve of Sorrel and HiGHS.")
    private int threads = 1;

    @Option(names = "--jobs", description = "Solves at once.")
    private int jobs = 1;

    @Option(names = "--csv", paramLabel = "FILE", description = "Append rows here; rows already there are not rerun.")
    private Path csv;

    @Option(names = "--profile", paramLabel = "FILE.png", description = "Draw the performance profile here.")
    private Path profile;

    /** Runs the race. */
    public static void main(String[] args) {
        System.exit(Programs.run(new Race(), args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Programs.require(timeLimit > 0 && timeLimit <= 1e6, "--time-limit must be positive and at most 1e6");
        Programs.require(jobs > 0 && threads > 0, "--jobs and --threads must be positive");
        List<SolverProgram> programs = solvers.stream()
                .map(text -> SolverProgram.parse(text).withThreads(threads))
                .flatMap(program -> program.isSorrel() && policy != null
                        ? Stream.of(program, program.withPolicy(policy))
                        : Stream.of(program))
                .toList();
        ProcessRace race = new ProcessRace(programs, timeLimit, new ResultsFile(csv), System.out);
        boolean agreed = race.run(Programs.models(paths), jobs);
        if (profile != null) {
            System.setProperty("java.awt.headless", "true");
            byte[] picture = race.profile();
            AtomicFile.write(profile, out -> out.write(picture));
        }
        return agreed ? 0 : 1;
    }
}

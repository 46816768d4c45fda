package dev.sorrel.benchmarks;

import dev.sorrel.Solver;
import dev.sorrel.benchmarks.compare.Contender;
import dev.sorrel.benchmarks.compare.Highs;
import dev.sorrel.benchmarks.compare.OjAlgoMip;
import dev.sorrel.benchmarks.compare.ResultsFile;
import dev.sorrel.benchmarks.compare.Rules;
import dev.sorrel.benchmarks.compare.Scip;
import dev.sorrel.benchmarks.compare.SolverComparison;
import dev.sorrel.benchmarks.compare.WarmUp;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.CRC32;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sorrel, SCIP, HiGHS and ojAlgo side by side. */
@Command(
        name = "benchmarks/run compare",
        showDefaultValues = true,
        sortOptions = false,
        description = "Runs solvers side by side. Exits with 1 if answers disagree, Sorrel fails or a file is bad.")
public final class Compare implements Callable<Integer> {
    private static final int WARM_UP_COUNT = 100;
    private static final double WARM_UP_SECONDS = 10;

    @Parameters(paramLabel = "PATH", description = "Folders of models, or model files.")
    private List<Path> paths;

    @Option(names = "--family", description = "Generate instances: setcover, indset, auction, facility or knapsack.")
    private Family family;

    @Option(names = "--size", description = "tiny, standard or transfer.")
    private Size size = Size.STANDARD;

    @Option(names = "--count", description = "How many instances: by default 20 of a family, or all files.")
    private Integer count;

    @Option(names = "--seed", description = "The seed of the first generated instance.")
    private long seed;

    @Option(
            names = "--solvers",
            split = ",",
            defaultValue = "sorrel,scip,highs,ojalgo",
            description = "sorrel (which is rpb), rpb, pb, fsb, vhb, mostinf, random, scip (cuts at the root only, no"
                    + " restarts), scip-default, highs, ojalgo.")
    private List<String> solvers;

    @Option(names = "--policy", paramLabel = "FILE|FAMILY", description = "Also Sorrel with this policy; repeatable.")
    private List<String> policies;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each solve.")
    private double timeLimit = 60;

    @Option(names = "--csv", paramLabel = "FILE", description = "Append rows here; rows already there are not rerun.")
    private Path csv;

    @Option(names = "--no-warm-up", description = "Skip the untimed first solves of Sorrel and ojAlgo.")
    private boolean cold;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    /** Runs the comparison. */
    public static void main(String[] args) {
        System.exit(Programs.run(new Compare(), args));
    }

    @Override
    public Integer call() throws IOException {
        Programs.require((paths == null) != (family == null), "give either folders and files, or --family");
        Programs.require(count == null || count > 0, "--count must be positive");
        Programs.require(timeLimit > 0 && timeLimit <= 1e9, "--time-limit must be positive and at most 1e9");
        List<Path> files = files();
        Map<String, Contender> contenders = new LinkedHashMap<>();
        try {
            for (String policy : policies == null ? List.<String>of() : policies) {
                enterPolicy(policy, contenders);
            }
            solvers.forEach(name -> enter(name, contenders));
            SolverComparison comparison =
                    new SolverComparison(contenders, timeLimit, warmUp(), new ResultsFile(csv), System.out);
            comparison.begin();
            for (int k = 0; family != null && k < (count == null ? 20 : count); k++) {
                Model model = family.generate(size, seed + k);
                comparison.run(model.name(), model);
            }
            for (Path file : files) {
                Model model;
                try {
                    model = ModelFiles.read(file);
                } catch (IOException e) {
                    comparison.fail("UNREADABLE " + e.getMessage());
                    continue;
                }
                if (model.hasSpecialConstraints()) {
                    comparison.fail("UNSUPPORTED " + file + ": the rivals here get rows only; 'race' takes this model");
                    continue;
                }
                comparison.run(file.getFileName().toString(), model);
            }
            return comparison.finish() ? 0 : 1;
        } finally {
            contenders.values().forEach(Contender::close);
        }
    }

    private List<Path> files() throws IOException {
        List<Path> files = Programs.models(paths == null ? List.of() : paths);
        return count == null ? files : files.subList(0, Math.min(count, files.size()));
    }

    /** Instances that are not among the timed ones. */
    private WarmUp warmUp() {
        if (cold) {
            return null;
        }
        double seconds = Math.min(timeLimit, WARM_UP_SECONDS);
        return family == null
                ? new WarmUp(Family.AUCTION, Size.STANDARD, -WARM_UP_COUNT, WARM_UP_COUNT, seconds)
                : new WarmUp(family, size, seed - WARM_UP_COUNT, WARM_UP_COUNT, seconds);
    }

    /** A file's checksum is part of its solver's name, so that a retrained policy never resumes the old one's rows. */
    private static void enterPolicy(String name, Map<String, Contender> contenders) throws IOException {
        Path file = Path.of(name);
        String label = name;
        Policy policy;
        if (Files.isRegularFile(file)) {
            policy = Policy.load(file);
            CRC32 sum = new CRC32();
            sum.update(Files.readAllBytes(file));
            label = file.getFileName().toString().replace(".safetensors", "") + "-" + Long.toHexString(sum.getValue());
        } else {
            Programs.require(
                    Policy.bundledNames().contains(name),
                    name + " is neither a file nor one of the bundled policies " + Policy.bundledNames());
            policy = Policy.bundled(name);
        }
        contenders.put("sorrel-" + label, Contender.sorrel(policy.applyTo(Solver.create())));
    }

    private static void enter(String name, Map<String, Contender> contenders) {
        switch (name) {
            case "sorrel" -> enter("rpb", contenders);
            case "scip" -> contenders.put("scip-paper", new Scip(Scip.Setting.PAPER));
            case "scip-default" -> contenders.put(name, new Scip(Scip.Setting.DEFAULT));
            case "highs" -> contenders.put(name, new Highs());
            case "ojalgo" -> contenders.put(name, new OjAlgoMip());
            default -> {
                Programs.require(
                        Rules.NAMES.contains(name),
                        "there is no solver '" + name + "'; there are sorrel, " + String.join(", ", Rules.NAMES)
                                + ", scip, scip-default, highs, ojalgo");
                contenders.put(
                        "sorrel-" + name, Contender.sorrel(Solver.create().withBranching(Rules.named(name))));
            }
        }
    }
}

package dev.sorrel.benchmarks.paper;

import dev.sorrel.instances.Family;
import dev.sorrel.nn.internal.learn.training.Round;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The raw rows of the experiment. */
final class Results {
    static final String STANDARD = "standard";
    static final String TRANSFER = "transfer";
    /** In place of a policy's checksum. */
    static final String NO_POLICY = "-";

    final Path folder;
    final CsvLog setups;
    final CsvLog datasets;
    final CsvLog trainings;
    final CsvLog solves;

    Results(Path folder) throws IOException {
        this.folder = folder;
        setups = new CsvLog(folder.resolve("setups.csv"), "family,without,closed_at_root,tried");
        datasets = new CsvLog(folder.resolve("datasets.csv"), "family,teacher,seconds,transitions,episodes");
        trainings = new CsvLog(folder.resolve("trainings.csv"), "family,method,policy,seconds,steps,validation_nodes");
        solves = new CsvLog(
                folder.resolve("solves.csv"), "family,method,policy,test,instance,seed,status,objective,nodes,seconds");
    }

    /** The method's latest policy. Rows of one that was lost and trained again no longer count. */
    String policy(Family family, String method) {
        return trainings
                .last(family.id(), Variant.trainedAs(method))
                .map(row -> row.get("policy"))
                .orElse(NO_POLICY);
    }

    SolveStatistics figures(Family family, String method, String test, String column) {
        return new SolveStatistics(solves.find(family.id(), method, policy(family, method), test), column);
    }

    Path curveFile(Family family, String method) {
        return folder.resolve("curves").resolve(family.id() + "-" + method + ".csv");
    }

    /** The validated checkpoints of the method's training; none if it has not been trained. */
    List<Round> curve(Family family, String method) throws IOException {
        Path file = curveFile(family, method);
        return Round.parse(Files.exists(file) ? Files.readString(file) : "").stream()
                .filter(round -> round.nodes().isPresent())
                .toList();
    }

    /** The parts that are off for this family, once that is decided. */
    Optional<List<String>> without(Family family) {
        return setups.last(family.id())
                .map(row -> Stream.of(row.get("without").split(" "))
                        .filter(part -> !part.isEmpty())
                        .toList());
    }

    Optional<String> scale() throws IOException {
        Path file = folder.resolve("scale.txt");
        return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
    }
}

package dev.sorrel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a build shows its users, as lines of {@code subject: fact}. A later build must keep every offer, and may demand
 * nothing more of those who use a subject.
 */
final class Promises {
    private static final String SEPARATOR = ": ";
    private static final String DEMAND = "requires ";

    private final SortedSet<String> lines = new TreeSet<>();

    static Promises read(Path file) throws IOException {
        Promises promises = new Promises();
        promises.lines.addAll(Files.readAllLines(file));
        return promises;
    }

    void write(Path file) throws IOException {
        Files.writeString(file, String.join("\n", lines) + "\n");
    }

    void offer(String subject, String fact) {
        lines.add(subject + SEPARATOR + fact);
    }

    /** Something that a user must supply, such as an abstract method or a required option. */
    void demand(String subject, String what) {
        offer(subject, DEMAND + what);
    }

    /** These runs must from now on succeed, where they were recorded as failing. */
    Promises withLifted(List<String> refusals) {
        for (String run : refusals) {
            if (lines.remove(run + SEPARATOR + "exits with 1")) {
                offer(run, "exits with 0");
            }
        }
        return this;
    }

    /** A line for each way in which a later build would break a user of this one. */
    List<String> brokenBy(Promises later) {
        Set<String> subjects = lines.stream().map(Promises::subject).collect(Collectors.toSet());
        List<String> breaks = new ArrayList<>();
        lines.stream()
                .filter(line -> !isDemand(line) && !later.lines.contains(line))
                .forEach(line -> breaks.add("gone or changed: " + line));
        later.lines.stream()
                .filter(line -> isDemand(line) && subjects.contains(subject(line)) && !lines.contains(line))
                .forEach(line -> breaks.add("new demand: " + line));
        return breaks;
    }

    private static String subject(String line) {
        return line.substring(0, line.indexOf(SEPARATOR));
    }

    private static boolean isDemand(String line) {
        return line.startsWith(SEPARATOR + DEMAND, subject(line).length());
    }
}

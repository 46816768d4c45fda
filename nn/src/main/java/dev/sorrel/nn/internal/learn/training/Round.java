package dev.sorrel.nn.internal.learn.training;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A point of the training curve.
 *
 * @param steps of all stages so far
 * @param losses their means over the round
 * @param nodes the validation score, if there was one
 * @param kept whether it was the best so far
 */
public record Round(
        String stage, long steps, double seconds, Map<String, Double> losses, OptionalDouble nodes, boolean kept) {
    /** The key of a policy's metadata under which its curve is stored. */
    public static final String CURVE = "curve";

    private static final String HEADER = "stage,steps,seconds,validation_nodes,kept,losses\n";

    public static String csv(List<Round> rounds) {
        StringBuilder csv = new StringBuilder(HEADER);
        for (Round round : rounds) {
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%d,%.3f,%s,%s,%s\n",
                    round.stage,
                    round.steps,
                    round.seconds,
                    round.nodes.isPresent() ? round.nodes.getAsDouble() : "",
                    round.kept,
                    round.losses.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "))));
        }
        return csv.toString();
    }

    /** Reads a run's metrics file. */
    public static List<Round> parse(String csv) {
        return csv.lines().skip(1).map(line -> parse(line.split(",", -1))).toList();
    }

    private static Round parse(String[] cells) {
        Map<String, Double> losses = new TreeMap<>();
        for (String pair : cells[5].isEmpty() ? new String[0] : cells[5].split(" ")) {
            losses.put(pair.split("=")[0], Double.valueOf(pair.split("=")[1]));
        }
        return new Round(
                cells[0],
                Long.parseLong(cells[1]),
                Double.parseDouble(cells[2]),
                losses,
                cells[3].isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(cells[3])),
                Boolean.parseBoolean(cells[4]));
    }

    /** Stage, steps and nodes of each validation. It has no times, which would make equal runs differ. */
    static String curve(List<Round> rounds) {
        return rounds.stream()
                .filter(round -> round.nodes.isPresent())
                .map(round ->
                        String.format(Locale.ROOT, "%s:%d:%.1f", round.stage, round.steps, round.nodes.getAsDouble()))
                .collect(Collectors.joining(","));
    }

    String describe(int trials) {
        StringBuilder line = new StringBuilder("Step " + steps + " (" + stage + "): ");
        losses.forEach((name, loss) -> line.append(String.format(Locale.ROOT, "%s loss %.4g, ", name, loss)));
        if (nodes.isPresent()) {
            line.append(String.format(Locale.ROOT, "%.1f nodes in %d validation solves", nodes.getAsDouble(), trials));
        } else {
            line.append(
                    trials == 0 ? "not validated, as no validation model branched in time" : "validation cut short");
        }
        return line + (kept ? " (saved)" : "");
    }
}

package dev.sorrel.cli.clients;

import dev.sorrel.Solver;
import dev.sorrel.cli.internal.UsageException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The options of one solve for a modelling tool, in either protocol. The later of two values wins. */
final class Request {
    /** AMPL passes a solver's options in the second variable. Pyomo overwrites that one, so users have the first. */
    private static final List<String> VARIABLES = List.of("SORREL_CLIENT_OPTIONS", "sorrel_options");
    /** Tools say "no limit" with a huge number. */
    private static final double ENDLESS_SECONDS = 1e9;

    Solver solver = Solver.create();
    double seconds = ENDLESS_SECONDS;
    Optional<String> policy = Optional.empty();
    Optional<Path> modelFolder = Optional.empty();
    final List<String[]> settings = new ArrayList<>();
    boolean relax;
    boolean duals = true;
    boolean log;

    /** Begins with the options in the call's environment. */
    Request(Call call, boolean logByDefault) {
        log = logByDefault;
        for (String variable : VARIABLES) {
            assignAll(call.words(variable));
        }
    }

    boolean hasTimeLimit() {
        return seconds < ENDLESS_SECONDS;
    }

    /** Takes {@code name=value}, {@code name value} and {@code name = value}. */
    void assignAll(List<String> words) {
        for (int k = 0; k < words.size(); k++) {
            String word = words.get(k);
            int sign = word.indexOf('=');
            String name = sign < 0 ? word : word.substring(0, sign);
            String value = sign < 0 ? "" : word.substring(sign + 1);
            if (sign < 0 && k + 1 < words.size() && words.get(k + 1).startsWith("=")) {
                value = words.get(++k).substring(1);
            }
            if (value.isEmpty() && k + 1 < words.size()) {
                value = words.get(++k);
            }
            Optional<ClientOption> option = ClientOption.named(name);
            UsageException.require(option.isPresent(), "unknown option '" + name + "'; 'sorrel -=' lists them");
            set(option.get(), name, value);
        }
    }

    /** Sets an option, which the user gave under this name. */
    void set(ClientOption option, String name, String value) {
        UsageException.require(!value.isEmpty(), name + " needs a value");
        try {
            apply(option, value);
        } catch (IllegalArgumentException e) {
            throw new UsageException(name + ": " + e.getMessage());
        }
    }

    private void apply(ClientOption option, String value) {
        switch (option) {
            case TIME_LIMIT -> {
                seconds = Math.min(number(value), ENDLESS_SECONDS);
                solver = solver.withTimeLimit(Duration.ofNanos((long) (1e9 * seconds)));
            }
            case NODE_LIMIT -> solver = solver.withNodeLimit(integer(value));
            case GAP -> solver = solver.withGap(number(value));
            case ABSOLUTE_GAP -> solver = solver.withAbsoluteGap(number(value));
            case FEASIBILITY_TOLERANCE -> solver = solver.withFeasibilityTolerance(number(value));
            case INTEGRALITY_TOLERANCE -> solver = solver.withIntegralityTolerance(number(value));
            // Elsewhere 0 leaves the choice to the solver.
            case THREADS -> solver = solver.withThreads(number(value) == 0 ? 1 : (int) (double) integer(value));
            case SEED -> solver = solver.withSeed(integer(value));
            case POLICY -> policy = Optional.of(value);
            case SAVE_MODELS -> modelFolder = Optional.of(Path.of(value));
            case SET -> applySettings(value);
            case RELAX -> relax = isOn(value);
            case DUALS -> duals = isOn(value);
            case LOG -> log = isOn(value);
            case OBJNO -> {
                if (integer(value) != 1) {
                    throw new IllegalArgumentException(
                            "Sorrel optimises the first objective; in AMPL, choose one with 'objective NAME;'");
                }
            }
            case WANTSOL -> {}
        }
    }

    private void applySettings(String assignments) {
        for (String assignment : assignments.split(",")) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("expected NAME=VALUE but found '" + assignment + "'");
            }
            solver = solver.with(parts[0].strip(), parts[1].strip());
            settings.add(new String[] {parts[0].strip(), parts[1].strip()});
        }
    }

    /** Python and Julia spell their booleans out. */
    private static boolean isOn(String value) {
        return value.equalsIgnoreCase("true") || !value.equalsIgnoreCase("false") && integer(value) > 0;
    }

    static double number(String value) {
        if (value.equalsIgnoreCase("inf") || value.equalsIgnoreCase("infinity")) {
            return Double.POSITIVE_INFINITY;
        }
        try {
            // Java would also take NaN, and 1d for 1.
            if (!Character.isLetter(value.charAt(value.length() - 1))) {
                return Double.parseDouble(value);
            }
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + value + "' is not a number", e);
        }
        throw new IllegalArgumentException("'" + value + "' is not a number");
    }

    private static long integer(String value) {
        double number = number(value);
        if (number != Math.rint(number)) {
            throw new IllegalArgumentException("'" + value + "' is not a whole number");
        }
        return (long) number;
    }
}

package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.model.Sense;
import java.nio.file.Path;
import java.util.Deque;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** CBC's command line, which is a script. Sorrel takes one that reads a model, solves it and writes a solution. */
final class CbcArguments {
    /** CBC reads the hundreds of a thread count as a mode, such as a repeatable search. Sorrel's always is. */
    private static final int THREAD_MODES = 100;

    /** AMPL passes options in this variable to a solver that it knows as cbc. */
    private static final String VARIABLE = "cbc_options";

    final Request request;
    Optional<String> model = Optional.empty();
    Optional<Path> start = Optional.empty();
    Optional<Path> solution = Optional.empty();
    Optional<Sense> sense = Optional.empty();
    CbcAnswer.Printing printing = CbcAnswer.Printing.NORMAL;
    boolean ampl;
    boolean help;
    /** Whether it ends before any solve, as when Pyomo asks for the version. */
    boolean idle;

    private final Call call;
    private final Deque<String> words = new LinkedList<>();
    private boolean solved;
    private boolean solvedAsMilp;
    private boolean answered;

    CbcArguments(Call call, List<String> arguments) {
        this.call = call;
        request = new Request(call, true);
        if (arguments.contains(AmplProtocol.FLAG)) {
            readAll(call.words(VARIABLE), false);
        }
        readAll(Quotes.strip(arguments), true);
        request.relax |= solved && !solvedAsMilp;
    }

    private void readAll(List<String> given, boolean mayNameModel) {
        words.addAll(given);
        while (!words.isEmpty()) {
            read(words.pop(), mayNameModel);
        }
    }

    private void read(String word, boolean mayNameModel) {
        boolean dashed = word.startsWith("-");
        String text = word.substring(word.startsWith("--") ? 2 : dashed ? 1 : 0);
        int sign = text.indexOf('=');
        String name = sign < 0 ? text : text.substring(0, sign);
        Optional<CbcKeyword> keyword = isDualsOption(name, sign >= 0) ? Optional.empty() : CbcKeyword.named(name);
        Optional<ClientOption> own = keyword.isPresent() ? Optional.empty() : ClientOption.named(name);
        if (keyword.isEmpty() && own.isEmpty()) {
            UsageException.require(mayNameModel, "unknown option '" + word + "' in " + VARIABLE);
            UsageException.require(!dashed && model.isEmpty(), "unknown option '" + word + "'; see 'sorrel-cbc -help'");
            setModel(word);
            return;
        }
        boolean joined = sign >= 0 && keyword.orElse(CbcKeyword.TUNING) != CbcKeyword.STATISTICS;
        int following = words.size();
        if (joined) {
            words.push(text.substring(sign + 1));
        }
        if (keyword.isPresent()) {
            apply(keyword.get(), "-" + name);
        } else {
            set(own.get(), "-" + name);
        }
        UsageException.require(words.size() <= following, "-" + name + " takes no value");
    }

    /** Alone, {@code -duals} is short for CBC's {@code -dualSimplex}. With a value it is Sorrel's option. */
    private boolean isDualsOption(String name, boolean hasJoinedValue) {
        return name.equalsIgnoreCase(ClientOption.DUALS.id())
                && (hasJoinedValue || !words.isEmpty() && words.peek().matches("(?i)\\d+|true|false"));
    }

    private void apply(CbcKeyword keyword, String name) {
        switch (keyword) {
            case IMPORT -> setModel(value(name));
            case SOLUTION -> setSolution(name);
            case START -> start = Optional.of(Path.of(value(name)));
            case PRINTING -> printing = CbcAnswer.Printing.named(name, value(name));
            case DIRECTION -> setDirection(name, value(name).toLowerCase(Locale.ROOT));
            case MAXIMIZE -> setDirection(name, "max");
            case MINIMIZE -> setDirection(name, "min");
            case SOLVE, SOLVE_RELAXATION -> {
                UsageException.require(!answered, name + " asks for a second solve; call sorrel-cbc once for each");
                solved = true;
                solvedAsMilp |= keyword == CbcKeyword.SOLVE;
            }
            case STOP -> {
                idle = !solved && solution.isEmpty();
                words.clear();
            }
            case HELP -> help = true;
            case AMPL -> ampl = true;
            case SECONDS -> {
                String seconds = value(name);
                request.set(ClientOption.TIME_LIMIT, name, seconds.equals("-1") ? "inf" : seconds);
            }
            case TIME_MODE -> {
                if (!value(name).toLowerCase(Locale.ROOT).startsWith("e")) {
                    call.warn(name + " is ignored: Sorrel's time limit is always in elapsed time");
                }
            }
            case NODES -> set(ClientOption.NODE_LIMIT, name);
            case RATIO_GAP -> set(ClientOption.GAP, name);
            case ALLOWABLE_GAP -> set(ClientOption.ABSOLUTE_GAP, name);
            case INTEGER_TOLERANCE -> set(ClientOption.INTEGRALITY_TOLERANCE, name);
            case PRIMAL_TOLERANCE -> set(ClientOption.FEASIBILITY_TOLERANCE, name);
            case THREADS -> request.set(ClientOption.THREADS, name, withoutMode(value(name)));
            case SEED -> set(ClientOption.SEED, name);
            case LOG_LEVEL -> set(ClientOption.LOG, name);
            case STATISTICS -> {}
            case BASIS_IN -> warnInLog(name + " is not supported: the basis in " + value(name) + " is not read");
            case BASIS_OUT -> warnInLog(name + " is not supported: no basis is written to " + value(name));
            case TUNING -> call.warn(name + " " + value(name) + " only tunes CBC, and is ignored");
            case TUNING_ACTION -> call.warn(name + " only tunes CBC, and is ignored");
            case REFUSED ->
                throw new UsageException(name + " is not supported, and the answer would be another without it");
        }
    }

    /** linopy, which asks for bases, shows its user standard output alone. */
    private void warnInLog(String message) {
        call.warn(message);
        call.out().println("Note: " + Errors.printable(message));
    }

    private void setModel(String file) {
        UsageException.require(model.isEmpty(), "a second model, " + file + ", needs a call of its own");
        model = Optional.of(file);
    }

    private void setSolution(String name) {
        UsageException.require(solution.isEmpty(), name + " is given twice");
        solution = Optional.of(Path.of(value(name)));
        answered = solved;
    }

    private void setDirection(String name, String direction) {
        UsageException.require(!solved, name + " must come before the solve");
        UsageException.require(
                direction.startsWith("max") || direction.startsWith("min"),
                name + " takes minimize or maximize, not '" + direction + "'");
        sense = Optional.of(direction.startsWith("max") ? Sense.MAXIMIZE : Sense.MINIMIZE);
    }

    private static String withoutMode(String threads) {
        try {
            return Integer.toString(Integer.parseInt(threads) % THREAD_MODES);
        } catch (NumberFormatException e) {
            return threads;
        }
    }

    private void set(ClientOption option, String name) {
        request.set(option, name, value(name));
    }

    private String value(String name) {
        UsageException.require(!words.isEmpty() && !words.peek().isEmpty(), name + " needs a value");
        return words.pop();
    }
}

package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.Errors;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/**
 * The surroundings of one call by a modelling tool.
 *
 * @param product the solver's name and version
 * @param environment the variables, some of which hold options
 * @param clock the time since the tool started the call
 */
public record Call(
        String product, Map<String, String> environment, LaunchClock clock, PrintWriter out, PrintWriter err) {
    /** The words in one of the environment's variables. */
    List<String> words(String variable) {
        return Quotes.split(variable, environment.getOrDefault(variable, ""));
    }

    void warn(String message) {
        Errors.warn(err, message);
    }
}

package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.Errors;
import java.io.PrintWriter;
import java.util.Objects;

/**
 * The surroundings of one call by a modelling tool.
 *
 * @param product the solver's name and version
 * @param options the content of {@code sorrel_options}
 */
public record Call(String product, String options, PrintWriter out, PrintWriter err) {
    /** Takes the options from this process's environment. */
    public static Call of(String product, PrintWriter out, PrintWriter err) {
        return new Call(product, Objects.requireNonNullElse(System.getenv(Request.VARIABLE), ""), out, err);
    }

    void warn(String message) {
        Errors.warn(err, message);
    }
}

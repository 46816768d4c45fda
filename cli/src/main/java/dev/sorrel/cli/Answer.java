package dev.sorrel.cli;

import dev.sorrel.Result;
import dev.sorrel.Status;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.model.Model;
import dev.sorrel.model.Objective;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** What {@code solve} reports of one file. The message is null unless the file failed. */
record Answer(
        String file,
        String status,
        OptionalDouble objective,
        OptionalDouble bound,
        OptionalDouble gap,
        OptionalDouble violation,
        List<Double> pool,
        List<ObjectiveValue> objectives,
        List<String> warnings,
        long nodes,
        long lpIterations,
        double seconds,
        String message) {

    /** One of several objectives at the best solution. */
    record ObjectiveValue(String name, double value) {}

    /** {@code pool} has the objectives of the pooled solutions, if a pool was asked for. */
    static Answer of(String file, Model model, Result result, List<Double> pool) {
        List<ObjectiveValue> objectives = new ArrayList<>();
        for (Objective each : model.objectives()) {
            result.values().ifPresent(values -> objectives.add(new ObjectiveValue(each.name(), each.value(values))));
        }
        return new Answer(
                file,
                result.status().id(),
                result.objective(),
                result.bound(),
                result.gap(),
                result.violation(),
                pool,
                objectives,
                result.warnings(),
                result.nodes(),
                result.lpIterations(),
                result.seconds(),
                result.message().map(cause -> file + ": " + cause).orElse(null));
    }

    static Answer unsolved(String file, String status, String message) {
        OptionalDouble none = OptionalDouble.empty();
        return new Answer(file, status, none, none, none, none, List.of(), List.of(), List.of(), 0, 0, 0, message);
    }

    /** The same figures as an error, for a solve whose output could not be saved. */
    Answer failing(String cause) {
        String all = message == null ? cause : message + "; " + cause;
        return new Answer(
                file,
                Status.ERROR.id(),
                objective,
                bound,
                gap,
                violation,
                pool,
                objectives,
                warnings,
                nodes,
                lpIterations,
                seconds,
                all);
    }

    boolean failed() {
        return message != null;
    }

    String json() {
        return Json.text(json -> {
            json.writeStartObject();
            json.writeStringField("file", file);
            json.writeStringField("status", status);
            json.writeFieldName("objective");
            Json.number(json, objective.orElse(Double.NaN));
            json.writeFieldName("bound");
            Json.number(json, bound.orElse(Double.NaN));
            json.writeNumberField("nodes", nodes);
            json.writeNumberField("lpIterations", lpIterations);
            json.writeNumberField("seconds", Math.rint(seconds * 1e6) / 1e6);
            json.writeFieldName("violation");
            Json.number(json, violation.orElse(Double.NaN));
            if (!pool.isEmpty()) {
                json.writeArrayFieldStart("pool");
                for (double value : pool) {
                    Json.number(json, value);
                }
                json.writeEndArray();
            }
            if (!objectives.isEmpty()) {
                json.writeArrayFieldStart("objectives");
                for (ObjectiveValue each : objectives) {
                    json.writeStartObject();
                    json.writeStringField("name", each.name());
                    json.writeFieldName("value");
                    Json.number(json, each.value());
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            if (!warnings.isEmpty()) {
                json.writeFieldName("warnings");
                json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
            }
            if (failed()) {
                json.writeStringField("message", message);
            }
            json.writeEndObject();
        });
    }

    void print(PrintWriter out) {
        out.println(Errors.printable(file) + ": " + status.replace('_', ' '));
        objective.ifPresent(value -> out.println("  objective  " + Figures.plain(value)));
        for (ObjectiveValue each : objectives) {
            out.println("    " + Errors.printable(each.name()) + " = " + Figures.plain(each.value()));
        }
        if (!status.equals(Status.OPTIMAL.id())) {
            bound.ifPresent(value -> out.println("  bound      " + Figures.plain(value)));
            gap.ifPresent(value -> out.printf(Locale.ROOT, "  gap        %.3g%%%n", 100 * value));
        }
        if (!pool.isEmpty()) {
            out.println("  pool       "
                    + String.join(", ", pool.stream().map(Figures::plain).toList()));
        }
        if (seconds > 0) {
            out.println("  nodes      " + nodes + " (" + lpIterations + " LP iterations)");
            out.println("  time       " + BigDecimal.valueOf(Math.round(1000 * seconds), 3) + " s");
        }
    }

    /** Where to go next with a model that has no optimum. */
    Optional<String> advice() {
        boolean explainable = status.equals(Status.INFEASIBLE.id()) || status.equals(Status.UNBOUNDED.id());
        return explainable
                ? Optional.of("To see why it is " + status + ": sorrel explain " + shellWord(Errors.printable(file)))
                : Optional.empty();
    }

    /** People paste the advice into a shell, where a name must stay one word and not be taken for an option. */
    private static String shellWord(String name) {
        String path = name.startsWith("-") ? "./" + name : name;
        return path.matches("[\\w./:+,@-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
}

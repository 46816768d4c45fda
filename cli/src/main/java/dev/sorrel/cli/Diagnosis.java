package dev.sorrel.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sorrel.explain.Explanation;
import dev.sorrel.explain.Member;
import dev.sorrel.explain.Member.Kind;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What {@code explain} reports of a file, as text or as JSON. */
record Diagnosis(
        String file, String status, Optional<Explanation> explanation, List<Move> ray, Optional<String> failure) {
    private static final int MOST_LISTED = 30;
    private static final int LINE_WIDTH = 100;

    /** A variable that changes along a ray. */
    record Move(String name, double rate) {}

    static Diagnosis of(String file, Model model, Explanation explanation) {
        double[] direction = explanation.ray().orElse(new double[0]);
        List<Move> ray = new ArrayList<>();
        for (int j = 0; j < direction.length; j++) {
            if (direction[j] != 0) {
                ray.add(new Move(model.variableName(j), direction[j]));
            }
        }
        Optional<String> failure = explanation.message().map(cause -> file + ": " + cause);
        return new Diagnosis(file, explanation.verdict().id(), Optional.of(explanation), ray, failure);
    }

    static Diagnosis none(String file, String status, Optional<String> failure) {
        return new Diagnosis(file, status, Optional.empty(), List.of(), failure);
    }

    Diagnosis failing(String cause) {
        return new Diagnosis(file, Explanation.Verdict.ERROR.id(), explanation, ray, Optional.of(cause));
    }

    private boolean isMinimal() {
        return explanation.filter(Explanation::isMinimal).isPresent();
    }

    String json() {
        return Json.text(json -> {
            json.writeStartObject();
            json.writeStringField("file", file);
            json.writeStringField("status", status);
            write(json, "rows", names(Kind.ROW));
            write(json, "bounds", names(Kind.LOWER_BOUND, Kind.UPPER_BOUND));
            json.writeBooleanField("minimal", isMinimal());
            writeIfAny(json, "lowerBounds", names(Kind.LOWER_BOUND));
            writeIfAny(json, "upperBounds", names(Kind.UPPER_BOUND));
            writeIfAny(json, "indicators", names(Kind.INDICATOR));
            writeIfAny(json, "sos", names(Kind.SOS));
            writeIfAny(json, "semi", names(Kind.SEMI));
            writeIfAny(json, "general", names(Kind.GENERAL));
            if (!ray.isEmpty()) {
                write(json, "ray", ray.stream().map(Move::name).toList());
                json.writeFieldName("rates");
                json.writeArray(ray.stream().mapToDouble(Move::rate).toArray(), 0, ray.size());
            }
            if (failure.isPresent()) {
                json.writeStringField("message", failure.get());
            }
            json.writeEndObject();
        });
    }

    /** A variable with both bounds among the members is named once. */
    private List<String> names(Kind... kinds) {
        Set<Integer> seen = new HashSet<>();
        return explanation.map(Explanation::members).orElse(List.of()).stream()
                .filter(member -> List.of(kinds).contains(member.kind()) && seen.add(member.index()))
                .map(Member::name)
                .toList();
    }

    private static void writeIfAny(JsonGenerator json, String field, List<String> names) throws IOException {
        if (!names.isEmpty()) {
            write(json, field, names);
        }
    }

    private static void write(JsonGenerator json, String field, List<String> names) throws IOException {
        json.writeFieldName(field);
        json.writeArray(names.toArray(String[]::new), 0, names.size());
    }

    private boolean hasRun() {
        return Arrays.stream(Kind.values())
                .map(this::names)
                .anyMatch(names -> NamePatterns.of(names).size() < names.size());
    }

    /** For each kind its count and its names, joined into patterns. */
    private List<String> groups() {
        List<String> lines = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<String> names = names(kind);
            String heading = String.format("  %-20s", names.size() + " " + plural(kind, names.size()));
            StringBuilder line = new StringBuilder(heading);
            for (String pattern : NamePatterns.of(names)) {
                if (line.length() > heading.length() && line.length() + pattern.length() > LINE_WIDTH) {
                    lines.add(line.toString());
                    line = new StringBuilder(" ".repeat(heading.length()));
                }
                line.append("  ").append(pattern);
            }
            if (!names.isEmpty()) {
                lines.add(line.toString());
            }
        }
        return lines;
    }

    private static String plural(Kind kind, int count) {
        String noun =
                switch (kind) {
                    case SOS -> "set";
                    case SEMI -> "semi variable";
                    case GENERAL -> "function";
                    default -> kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
                };
        return count == 1 ? noun : noun + "s";
    }

    List<String> lines(boolean listsAll) {
        List<String> lines = new ArrayList<>(List.of(file + ": " + status.replace('_', ' ')));
        Optional<Model> reason = explanation.flatMap(Explanation::model);
        if (reason.isPresent()) {
            lines.add(
                    isMinimal()
                            ? "These cannot all hold, and without any one of them the rest can:"
                            : "These cannot all hold. Not every one was shown to be needed:");
            List<String> listing = ConstraintListing.of(reason.get());
            boolean listed = listsAll || listing.size() <= MOST_LISTED;
            if (listed) {
                lines.addAll(listing);
            }
            if (!listed || hasRun()) {
                lines.addAll(listed ? List.of("In short:") : List.of());
                lines.addAll(groups());
                lines.addAll(listed ? List.of() : List.of("Give --all to see each in full."));
            }
        } else if (!ray.isEmpty()) {
            lines.add("The objective improves without end as these variables move together:");
            ray.forEach(move -> lines.add("  " + move.name() + (move.rate() > 0 ? " rises by " : " falls by ")
                    + Figures.plain(Math.abs(move.rate()))));
        } else if (status.equals(Explanation.Verdict.FEASIBLE.id())) {
            lines.add("The model has solutions and a bounded objective, so there is nothing to explain.");
        }
        return lines;
    }
}

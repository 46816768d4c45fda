package dev.sorrel.benchmarks.compare;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import dev.sorrel.model.SparseMatrix;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** The process behind {@link OjAlgoMip}. It reads lines of a time limit and a file, and ends with its input. */
final class OjAlgoWorker {
    static final String REPLY = "reply ";
    static final String LOADED = "loaded";

    private OjAlgoWorker() {}

    public static void main(String[] args) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String[] request = line.split(" ", 2);
            // This thread goes on reading, so that a solve never outlives the process that asked for it.
            new Thread(() -> serve(Path.of(request[1]), Double.parseDouble(request[0]))).start();
        }
        Runtime.getRuntime().halt(0);
    }

    private static void serve(Path file, double limit) {
        try {
            Model model = ModelFiles.read(file);
            ExpressionsBasedModel translated = translate(model);
            translated.options.time_abort = (long) Math.ceil(limit * 1000);
            translated.options.time_suffice = translated.options.time_abort;
            // ojAlgo states its gap in digits; nine is as good as none.
            translated.options.integer(
                    IntegerStrategy.DEFAULT.withParallelism(() -> 1).withGapTolerance(NumberContext.of(9, 9)));
            System.out.println(REPLY + LOADED);
            long start = System.nanoTime();
            Optimisation.Result result =
                    model.sense() == Sense.MINIMIZE ? translated.minimise() : translated.maximise();
            double seconds = SolverAnswer.secondsSince(start);
            AnswerStatus outcome = seconds >= limit ? AnswerStatus.LIMIT : outcome(result.getState());
            double objective = result.getState().isFeasible() ? result.getValue() + model.offset() : Double.NaN;
            System.out.println(REPLY + outcome + " " + objective + " " + seconds);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            System.err.println("ojAlgo failed: " + e);
            Runtime.getRuntime().halt(1);
        }
    }

    private static AnswerStatus outcome(Optimisation.State state) {
        if (state.isOptimal()) {
            return AnswerStatus.OPTIMAL;
        }
        return switch (state) {
            case INFEASIBLE -> AnswerStatus.INFEASIBLE;
            case UNBOUNDED -> AnswerStatus.UNBOUNDED;
            default -> AnswerStatus.ERROR;
        };
    }

    private static ExpressionsBasedModel translate(Model model) {
        ExpressionsBasedModel translated = new ExpressionsBasedModel();
        for (int j = 0; j < model.variableCount(); j++) {
            var variable = translated.newVariable("x" + j).weight(model.cost(j)).integer(model.isInteger(j));
            limit(variable, model.lower(j), model.upper(j));
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            Expression row = translated.newExpression("c" + i);
            limit(row, model.rowLower(i), model.rowUpper(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                row.set(translated.getVariable(rows.index(k)), rows.value(k));
            }
        }
        return translated;
    }

    private static void limit(ModelEntity<?> entity, double lower, double upper) {
        if (Double.isFinite(lower)) {
            entity.lower(lower);
        }
        if (Double.isFinite(upper)) {
            entity.upper(upper);
        }
    }
}

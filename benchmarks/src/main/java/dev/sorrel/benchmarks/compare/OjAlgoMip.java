package dev.sorrel.benchmarks.compare;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * ojAlgo's MIP solver, in a JVM of its own because it can overrun its time limit, overflow the stack or fill the heap.
 * A JVM that does so is ended, and the next solve starts and warms up another.
 */
public final class OjAlgoMip implements Contender {
    private static final double GRACE_SECONDS = 2;
    private static final double LOADING_SECONDS = 120;
    private static final String ENDED = "ended";

    private Process worker;
    private BlockingQueue<String> replies;
    private Runnable warmUp = () -> {};

    @Override
    public void warmUp(WarmUp solves) {
        warmUp = () -> {
            if (!solves.run(this::ask) || worker == null) {
                // A warm-up that ends the worker process would only do so again.
                warmUp = () -> {};
            }
        };
    }

    @Override
    public SolverAnswer solve(Model model, double seconds) {
        boolean cold = worker == null;
        if (cold) {
            warmUp.run();
            cold = worker == null;
        }
        SolverAnswer answer = ask(model, seconds);
        if (!cold || !answer.note().isEmpty()) {
            return answer;
        }
        return new SolverAnswer(
                answer.outcome(), answer.objective(), Double.NaN, -1, answer.seconds(), null, "cold JVM");
    }

    private SolverAnswer ask(Model model, double seconds) {
        try {
            Path file = Files.createTempFile("sorrel-compare", ".mps");
            try {
                ModelFiles.write(model, file);
                return exchange(file, seconds);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            close();
            return SolverAnswer.without(AnswerStatus.ERROR, 0, e.toString());
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            return SolverAnswer.without(AnswerStatus.ERROR, 0, "interrupted");
        }
    }

    private SolverAnswer exchange(Path file, double seconds) throws IOException, InterruptedException {
        if (worker == null) {
            start();
        }
        worker.getOutputStream().write((seconds + " " + file + "\n").getBytes(StandardCharsets.UTF_8));
        worker.getOutputStream().flush();
        String reply = await(LOADING_SECONDS);
        long start = System.nanoTime();
        if (OjAlgoWorker.LOADED.equals(reply)) {
            reply = await(seconds + GRACE_SECONDS);
        }
        if (reply == null || reply.equals(ENDED)) {
            close();
            return reply == null
                    ? SolverAnswer.without(
                            AnswerStatus.LIMIT, SolverAnswer.secondsSince(start), "overran the limit and was ended")
                    : SolverAnswer.without(AnswerStatus.ERROR, SolverAnswer.secondsSince(start), "its JVM failed");
        }
        String[] fields = reply.split(" ");
        AnswerStatus outcome = AnswerStatus.valueOf(fields[0]);
        return new SolverAnswer(
                outcome, Double.parseDouble(fields[1]), Double.NaN, -1, Double.parseDouble(fields[2]), null, "");
    }

    private String await(double seconds) throws InterruptedException {
        return replies.poll((long) (seconds * 1000), TimeUnit.MILLISECONDS);
    }

    private void start() throws IOException {
        worker = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + Runtime.getRuntime().maxMemory() / (1 << 20) + "m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-Dshut.up.ojAlgo=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        OjAlgoWorker.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        BufferedReader output = worker.inputReader(StandardCharsets.UTF_8);
        BlockingQueue<String> queue = new LinkedBlockingQueue<>();
        replies = queue;
        Thread reader = new Thread(() -> relay(output, queue), "ojalgo-replies");
        reader.setDaemon(true);
        reader.start();
    }

    private static void relay(BufferedReader output, BlockingQueue<String> queue) {
        try (output) {
            output.lines()
                    .filter(line -> line.startsWith(OjAlgoWorker.REPLY))
                    .forEach(line -> queue.add(line.substring(OjAlgoWorker.REPLY.length())));
            queue.add(ENDED);
        } catch (IOException | UncheckedIOException closed) {
            queue.add(ENDED);
        }
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.destroyForcibly().onExit().join();
            worker = null;
        }
    }
}

package dev.sorrel.solve.internal.worker;

import dev.sorrel.solve.internal.settings.Settings;
import java.util.function.LongPredicate;

/** A solve that runs on its caller's thread alone. */
public record SingleThread(Worker worker) implements Coordinator {
    public static SingleThread of(SolveInput input, Settings settings, LongPredicate cancelled) {
        return new SingleThread(new Worker(input, settings, 0, cancelled, new WorkerSync() {}));
    }
}

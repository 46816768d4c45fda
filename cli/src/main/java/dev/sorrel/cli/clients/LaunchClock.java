package dev.sorrel.cli.clients;

import java.lang.management.ManagementFactory;

/** Tells how long a tool has waited. A tool that ends a late solver counts Java's own start too. */
public interface LaunchClock {
    /** The seconds since the launch. */
    double seconds();

    /** For a call that begins now, within a process that runs already. */
    static LaunchClock startingNow() {
        long start = System.nanoTime();
        return () -> (System.nanoTime() - start) / 1e9;
    }

    /** For the call that this process was started for. */
    static LaunchClock ofProcess() {
        // The launcher's time is the earlier, and saves loading the management classes.
        Long microseconds = Long.getLong("sorrel.launched");
        if (microseconds == null) {
            return () -> ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
        }
        double before = Math.max(0, System.currentTimeMillis() / 1e3 - microseconds / 1e6);
        LaunchClock since = startingNow();
        return () -> before + since.seconds();
    }
}

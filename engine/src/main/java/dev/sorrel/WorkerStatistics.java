package dev.sorrel;

/**
 * What one thread of a solve did. Work is counted in units of about one visit to a matrix entry, so all but the time
 * repeats exactly. Busy and waiting work add up to the same length for every worker.
 *
 * @param nodes the nodes whose LP it solved
 * @param busyWork the work that it did
 * @param waitingWork the work that it could have done while it had nothing to do
 * @param seconds the wall time for which it ran, less that spent waiting for others
 */
public record WorkerStatistics(long nodes, long busyWork, long waitingWork, double seconds) {}

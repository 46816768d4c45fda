package dev.sorrel.solve.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MessageQueueTest {
    private final MessageQueue<String> queue = new MessageQueue<>(3, 0);

    private void send(int sender, long time, String message) {
        queue.publishTime(sender, time);
        queue.send(sender, message);
    }

    @Test
    void messagesArriveByStampThenSenderThenOrderOfSending() {
        send(2, 5, "c");
        send(2, 5, "d");
        send(2, 9, "e");
        send(1, 3, "a");
        send(1, 5, "b");
        assertEquals(List.of("a", "b", "c", "d"), queue.collect(0, 9));
        assertEquals(List.of("e"), queue.collect(0, 10));
        assertEquals(List.of(), queue.collect(0, 10));
        assertEquals(List.of("a", "b"), queue.collect(2, 10));
    }

    @Test
    void aThreadWaitsUntilAllOthersHaveReachedItsHorizon() {
        queue.publishTime(0, 10);
        queue.publishTime(1, 8);
        assertFalse(queue.awaitAll(0, 8, () -> true));
        CompletableFuture<Boolean> arrived = CompletableFuture.supplyAsync(() -> queue.awaitAll(0, 8, () -> false));
        queue.publishTime(2, 8);
        assertTrue(arrived.join());
    }

    @Test
    void theEarliestThreadHasTheTurnAndTheFirstOfEquals() {
        queue.publishTime(0, 7);
        queue.publishTime(1, 4);
        queue.publishTime(2, 4);
        List<Integer> waited = new ArrayList<>();
        for (int thread : List.of(0, 1, 2)) {
            queue.awaitTurn(thread, () -> waited.add(thread));
        }
        assertEquals(List.of(0, 2), waited);
    }

    @Test
    void closingEndsAllWaiting() {
        CompletableFuture<Boolean> arrived = CompletableFuture.supplyAsync(() -> queue.awaitAll(0, 8, () -> false));
        queue.close();
        assertFalse(arrived.join());
        assertTrue(queue.isClosed());
    }
}

package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.model.internal.text.DeepStack;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Works on a few targets at a time. */
record Jobs(int count) {
  private static final int DEFAULT = 4;

  static void addOption(CommandSyntax spec) {
    Flags.addValue(
        spec, "--jobs", "N", "How many targets to work on at once. Default: " + DEFAULT + ".");
  }

  static Jobs of(Flags flags) {
    return new Jobs(flags.number("--jobs", DEFAULT));
  }

  <A> void forEach(List<A> items, Consumer<A> work) {
    map(
        items,
        item -> {
          work.accept(item);
          return item;
        },
        done -> {});
  }

  /**
   * Starts the work in the order of the items, and returns the results in that order.
   *
   * @param progress is told how many are done, while some are not
   */
  <A, B> List<B> map(List<A> items, Function<A, B> work, IntConsumer progress) {
    ExecutorService pool =
        Executors.newFixedThreadPool(count, job -> DeepStack.thread(job, "target"));
    try {
      List<CompletableFuture<B>> running =
          items.stream()
              .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), pool))
              .toList();
      List<B> results = new ArrayList<>();
      for (CompletableFuture<B> future : running) {
        results.add(future.join());
        if (results.size() < items.size()) {
          progress.accept(results.size());
        }
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }
}

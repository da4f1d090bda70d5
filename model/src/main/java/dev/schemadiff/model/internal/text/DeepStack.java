package dev.schemadiff.model.internal.text;

import dev.schemadiff.model.SchemaException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Runs recursive work on a thread whose stack is large enough for any input within the limits.
 *
 * <p>Parsing, resolving a view and running a stored procedure all recurse as deep as their input
 * nests. The library may be called on a thread with a small stack, so it does such work here. What
 * it hands back must need no deep stack: expressions are compared, printed and rewritten by loops.
 */
public final class DeepStack {
  /** This is address space. Memory is taken only for the part that is used. */
  private static final long STACK_BYTES = 64L << 20;

  private DeepStack() {}

  private static final class DeepThread extends Thread {
    /** Whether a {@link DeepStack#call} is running on this thread. */
    private boolean isInCall;

    DeepThread(Runnable work, String name) {
      super(null, work, name, STACK_BYTES);
    }
  }

  /** A thread with a deep stack, not yet started. */
  public static Thread thread(Runnable work, String name) {
    return new DeepThread(work, name);
  }

  /**
   * Does the work on the current thread if its stack is deep, and else waits while a new thread
   * does it. The caller must hold no lock that the work needs.
   */
  public static <T> T call(Supplier<T> work) {
    if (!(Thread.currentThread() instanceof DeepThread current)) {
      return start(work).get();
    }
    if (current.isInCall) {
      return work.get();
    }
    current.isInCall = true;
    try {
      return work.get();
    } catch (StackOverflowError overflow) {
      // Nothing counts how many views read each other in a chain, as that takes resolving them.
      SchemaException error =
          Messages.error(
              Code.LIMIT_EXCEEDED,
              "the input is nested too deeply, as by many thousands of views that each read the"
                  + " next");
      error.initCause(overflow);
      throw error;
    } finally {
      current.isInCall = false;
    }
  }

  /** As {@link #call}, for work without a result. */
  public static void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /**
   * Starts the work on a new thread. What is returned waits for its result, or throws its error.
   */
  public static <T> Supplier<T> start(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(() -> call(work));
    Thread thread = thread(task, "schemadiff");
    thread.start();
    return () -> resultOf(task, thread);
  }

  private static <T> T resultOf(FutureTask<T> task, Thread thread) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          // The work sees the interrupt, as it would on the caller's own thread.
          interrupted = true;
          thread.interrupt();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

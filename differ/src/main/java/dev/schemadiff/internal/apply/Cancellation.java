package dev.schemadiff.internal.apply;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets another thread stop runs. Each cancels its statement on the server, and starts no other. */
public final class Cancellation {
  private final CountDownLatch requested = new CountDownLatch(1);

  public void request() {
    requested.countDown();
  }

  public boolean isRequested() {
    return requested.getCount() == 0;
  }

  /** Waits that long, or until the request comes. An interrupt of the thread counts as one. */
  void pause(Duration time) {
    try {
      boolean unused = requested.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      request();
    }
  }
}

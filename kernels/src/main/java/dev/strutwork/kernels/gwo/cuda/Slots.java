package dev.strutwork.kernels.gwo.cuda;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The slots of a device, which all threads of all jobs share. They are made as they are needed, and
 * together take at most half of the memory that was free. Thread-safe; needs the context current.
 */
final class Slots {
  private static final int MOST = 16;
  private static final long LARGEST = 16 << 20;
  private static final long SMALLEST = 1 << 20;

  /** A batch's tables and results are about a fourteenth of its scratch space. */
  private static final int HOST_DIVISOR = 8;

  private final Deque<Slot> idle = new ArrayDeque<>();
  private final long bytes;
  private long limit;
  private int made;

  /** Makes the first slot, so that a thread can always wait for one. */
  Slots(long freeBytes) throws DeviceException {
    bytes = Math.max(SMALLEST, Math.min(LARGEST, freeBytes / 4));
    limit = Math.min(MOST, freeBytes / 2 / bytes);
    idle.push(make());
  }

  long deviceBytes() {
    return bytes;
  }

  long hostBytes() {
    return bytes / HOST_DIVISOR;
  }

  private Slot make() throws DeviceException {
    Slot slot = new Slot(deviceBytes(), hostBytes());
    made++;
    return slot;
  }

  /** A slot, or null if all are in use and no more can be made. */
  synchronized @Nullable Slot poll() throws DeviceException {
    if (idle.isEmpty() && made < limit) {
      try {
        return make();
      } catch (DeviceException e) {
        if (!e.isPassing()) {
          throw e;
        }
        limit = made;
      }
    }
    return idle.poll();
  }

  /** Waits for a slot. The caller must hold none, or two callers could wait for each other. */
  synchronized Slot take() throws DeviceException {
    Slot slot = poll();
    while (slot == null) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the job was cancelled");
      }
      slot = idle.poll();
    }
    return slot;
  }

  /** Takes back a slot on which nothing is queued. */
  synchronized void give(Slot slot) {
    idle.push(slot);
    notifyAll();
  }

  /** No slot may be in use. */
  synchronized void free() {
    idle.forEach(Slot::free);
    idle.clear();
  }
}

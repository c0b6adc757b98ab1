package dev.defocus.process;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * All of an instance's pools, whose idle workers share the memory that no job holds. Where that is
 * short, the pools that were added first keep theirs.
 */
public final class ProcessPools implements AutoCloseable {
  private final List<ProcessPool> pools = new CopyOnWriteArrayList<>();
  private long freeBytes = Long.MAX_VALUE;
  private long lostByRemoved;
  private boolean closed;

  /** Adds a pool, which is closed with the others. */
  public synchronized ProcessPool add(ProcessPool pool) {
    pools.add(pool);
    pool.onTake(this::share);
    if (closed) {
      pool.close();
    }
    share();
    return pool;
  }

  /** Closes one pool, which ends its workers even if they are busy. */
  public synchronized void remove(ProcessPool pool) {
    pools.remove(pool);
    pool.close();
    lostByRemoved += pool.lost();
  }

  /** Retires idle workers, now and later, until all workers together fit in so many bytes. */
  public synchronized void keepWithin(long bytes) {
    freeBytes = bytes;
    share();
  }

  private synchronized void share() {
    long forIdle = freeBytes - pools.stream().mapToLong(ProcessPool::busyBytes).sum();
    for (ProcessPool pool : pools) {
      long busy = pool.busyBytes();
      pool.keepWithin(forIdle + busy);
      forIdle -= Math.max(0, pool.alive() * pool.workerBytes() - busy);
    }
  }

  public int alive() {
    return pools.stream().mapToInt(ProcessPool::alive).sum();
  }

  /** How many workers have died or been killed in the middle of a request. */
  public synchronized long lost() {
    return lostByRemoved + pools.stream().mapToLong(ProcessPool::lost).sum();
  }

  @Override
  public synchronized void close() {
    closed = true;
    pools.forEach(ProcessPool::close);
  }
}

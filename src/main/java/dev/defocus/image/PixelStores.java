package dev.defocus.image;

import java.util.List;
import java.util.stream.Stream;

/**
 * A store for each of several tasks that run side by side, since a store serves one thread at a
 * time.
 */
public final class PixelStores implements AutoCloseable {
  private final List<PixelStore> stores;

  public PixelStores(int count) {
    this.stores = Stream.generate(PixelStore::new).limit(count).toList();
  }

  public int size() {
    return stores.size();
  }

  public PixelStore get(int index) {
    return stores.get(index);
  }

  @Override
  public void close() {
    stores.forEach(PixelStore::close);
  }
}

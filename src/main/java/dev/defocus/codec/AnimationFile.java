package dev.defocus.codec;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Delay;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.codec.spi.Timing;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.PixelStores;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An animation whose frames' headers have been read, so that its cost is known. */
public final class AnimationFile {
  /** The heap that each frame's delay takes, in a list and as an encoder's ticks. */
  private static final long DELAY_BYTES = 40;

  /** The time to decode one pixel that is not shown, counted in multiply-adds. */
  private static final double UNSEEN_WORK = 150;

  private final Format format;
  private final Animation animation;
  private final Header header;
  private final Timing timing;

  /** Whether any frame must be undone after it was shown. */
  private final boolean restores;

  /** The most memory that one stored frame takes to decode, with its pixels. */
  private final Footprint storedMemory;

  private final long unseenPixels;

  /**
   * Walks through the frames' headers. Throws if they show damage, or if there are too many.
   *
   * @param still the header of the file's first picture
   */
  AnimationFile(
      Format format, Animation animation, Header still, int mostFrames, Warnings warnings) {
    Window whole = Window.of(still.layout());
    List<Delay> delays = new ArrayList<>();
    Footprint most = Footprint.NONE;
    long unseen = 0;
    boolean anyRestores = false;
    boolean hasAlpha = false;
    // Whether some of the canvas may be transparent before the next frame is drawn.
    boolean clear = true;
    Animation.Cursor cursor = animation.frames(warnings);
    for (Optional<StoredFrame> next = cursor.next(); next.isPresent(); next = cursor.next()) {
      Checkpoint.pass();
      if (delays.size() == mostFrames) {
        throw tooManyFrames(mostFrames);
      }
      StoredFrame frame = next.get();
      Layout own = frame.pixels().layout();
      delays.add(frame.delay());
      unseen += frame.pixels().unseen();
      most = most.max(frame.pixels().workingMemory().plus(Footprint.offHeap(own.bytes())));
      boolean shownClear =
          own.channels().hasAlpha()
              ? clear || !frame.blends()
              : clear && !frame.area().equals(whole);
      hasAlpha |= shownClear;
      anyRestores |= frame.disposal() == StoredFrame.Disposal.RESTORE;
      clear =
          switch (frame.disposal()) {
            case KEEP -> shownClear;
            case CLEAR -> true;
            case RESTORE -> clear;
          };
    }
    MemoryLedger.keep(DELAY_BYTES * delays.size());
    Layout canvas = still.layout().with(Channels.of(still.layout().channels().isGrey(), hasAlpha));
    this.format = format;
    this.animation = animation;
    this.header = new Header(canvas, still.orientation(), still.colour(), still.resolution());
    this.timing = new Timing(List.copyOf(delays), animation.plays());
    this.restores = anyRestores;
    this.storedMemory = most;
    this.unseenPixels = unseen;
  }

  private static ImageException tooManyFrames(int most) {
    return new ImageException(
        ErrorCode.TOO_MANY_FRAMES,
        "The animation has more frames than the limit of %d. Shorten it, or drop some of its frames."
            .formatted(most),
        null);
  }

  /** The header of the canvas, which has alpha if any frame may leave some of it transparent. */
  Header header() {
    return header;
  }

  Timing timing() {
    return timing;
  }

  public int frames() {
    return timing.frames();
  }

  /** The time that decoding takes beyond that of the canvases, counted in multiply-adds. */
  public double extraWork() {
    return UNSEEN_WORK * unseenPixels;
  }

  /** How long browsers show a frame. */
  public double secondsOf(int frame) {
    return timing.delays().get(frame).secondsShown();
  }

  /** The memory that a {@link Reader} keeps from its first frame to its last. */
  public Footprint canvasMemory() {
    return Footprint.offHeap((restores ? 2 : 1) * header.layout().bytes());
  }

  /** The most memory that reading takes for each frame of a batch, its result included. */
  public Footprint frameMemory() {
    return storedMemory.plus(Footprint.offHeap(header.layout().bytes()));
  }

  /** Starts at the first frame. The store must stay open until the last one is read. */
  public Reader read(PixelStore store) {
    return new Reader(store);
  }

  /** Gives the pictures that a browser shows, a batch at a time. */
  public final class Reader {
    private final Animation.Cursor cursor = animation.frames(new Warnings());
    private final Canvas canvas;
    private int done;

    private Reader(PixelStore store) {
      this.canvas = new Canvas(header.layout(), restores, store);
    }

    /** The next upright pictures, one in each of the stores. They are decoded side by side. */
    public List<Image> next(PixelStores stores, Workers workers) {
      List<StoredFrame> frames =
          Stream.generate(() -> cursor.next().orElseThrow()).limit(stores.size()).toList();
      List<Image> parts =
          workers.map(frames.size(), i -> decode(frames.get(i), done + i, stores.get(i), workers));
      List<Image> pictures = new ArrayList<>();
      for (int i = 0; i < frames.size(); i++) {
        Image shown = canvas.draw(frames.get(i), parts.get(i), workers);
        stores.get(i).release(parts.get(i).samples());
        pictures.add(uprightCopy(shown, stores.get(i), workers));
      }
      done += frames.size();
      return pictures;
    }

    private Image decode(StoredFrame frame, int index, PixelStore store, Workers workers) {
      Image part = Image.blank(frame.pixels().layout(), store);
      try {
        MemoryLedger.step(
            frame.pixels().workingMemory(),
            () -> OutsideFileException.asDamage(format, () -> fill(frame, part, workers)));
      } catch (ImageException damaged) {
        throw damaged.about("Frame " + (index + 1));
      }
      return part;
    }

    private Image fill(StoredFrame frame, Image part, Workers workers) {
      try (var scratch = new PixelStore()) {
        frame.pixels().decode(part, scratch, workers);
        return part;
      }
    }

    private Image uprightCopy(Image shown, PixelStore store, Workers workers) {
      Image described = shown.with(header.colour()).withResolution(header.resolution());
      return header.orientation() == Orientation.UPRIGHT
          ? described.copyInto(store)
          : header.orientation().upright(described, store, workers);
    }
  }
}

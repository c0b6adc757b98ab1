package dev.defocus.estimate;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.estimate.model.Face;
import dev.defocus.lens.optics.Box;
import dev.defocus.work.Checkpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Collects the faces of an animation's frames, and fills in those that the model loses for a
 * moment, as it does while a head turns or moves fast. One such frame would show who it is.
 */
public final class FaceTracks {
  /** The most faces in all frames together, which are held while the blur waits for its turn. */
  public static final int MOST_FACES = 25_000;

  /** A face that comes back within so many seconds is taken never to have left. */
  private static final double LONGEST_GAP = 0.5;

  /**
   * Two boxes in frames that follow each other show one face if they lie within so much of its
   * size.
   */
  private static final double NEAR = 0.6;

  /** How much farther it may have moved for each frame between them, and at most in all. */
  private static final double DRIFT = 0.2;

  private static final double FARTHEST = 2;

  /** A box that is filled in is so much larger, since a head does not move in a straight line. */
  private static final double MARGIN = 1.25;

  /** A face as it was last found, and the time in seconds at which its frame ended. */
  private record Seen(Face face, int frame, double end) {}

  private final List<List<Face>> byFrame = new ArrayList<>();

  /** The faces of the last frame, and after them those that were lost, the latest first. */
  private List<Seen> recent = List.of();

  private double time;
  private int count;

  /** Takes the faces that were found in the next frame, which is shown for so many seconds. */
  public void add(List<Face> found, double seconds) {
    int frame = byFrame.size();
    List<Seen> lost = new ArrayList<>(recent);
    lost.removeIf(seen -> time - seen.end > LONGEST_GAP);
    for (Face face : found) {
      Checkpoint.pass();
      lost.stream()
          .filter(seen -> isSame(seen, face, frame))
          .findFirst()
          .ifPresent(
              seen -> {
                lost.remove(seen);
                fill(seen, face, frame);
              });
    }
    byFrame.add(new ArrayList<>());
    found.forEach(face -> put(face, frame));
    time += seconds;
    recent =
        Stream.concat(found.stream().map(face -> new Seen(face, frame, time)), lost.stream())
            .toList();
  }

  private static boolean isSame(Seen seen, Face face, int frame) {
    Box before = seen.face.box();
    Box after = face.box();
    double moved =
        Math.hypot(after.centreX() - before.centreX(), after.centreY() - before.centreY());
    double size = Math.max(before.size(), after.size());
    return moved <= size * Math.min(FARTHEST, NEAR + DRIFT * (frame - seen.frame - 1))
        && size <= 2 * Math.min(before.size(), after.size());
  }

  private void fill(Seen seen, Face face, int frame) {
    for (int between = seen.frame + 1; between < frame; between++) {
      double share = (double) (between - seen.frame) / (frame - seen.frame);
      put(new Face(seen.face.box().towards(face.box(), share).grown(MARGIN), 0), between);
    }
  }

  private void put(Face face, int frame) {
    if (++count > MOST_FACES) {
      throw new RequestException(
          ErrorCode.TOO_MUCH_MEMORY,
          "The frames show over %d faces in all. Shorten the animation, or blur all of it."
              .formatted(MOST_FACES));
    }
    byFrame.get(frame).add(face);
  }

  /** Each frame's faces, from the largest down. */
  public List<List<Face>> byFrame() {
    return byFrame.stream()
        .map(faces -> faces.stream().sorted(Face.LARGEST_FIRST).toList())
        .toList();
  }
}

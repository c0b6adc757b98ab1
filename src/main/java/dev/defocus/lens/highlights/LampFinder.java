package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * Tells lamps from the other clipped areas of a picture, such as petals and gaps of sky. Every test
 * is gradual, so that a doubtful lamp gains a little and none flickers in a sequence.
 */
record LampFinder(Clipping clipping) {
  /** Only so many of the largest areas are examined. */
  private static final int MOST_EXAMINED = 4096;

  /** The heap for an examined area, besides its pixels. */
  private static final long AREA_BYTES = 400;

  /** The longest that a lamp may be, as a share of the picture's longer side. */
  private static final double LONGEST = 0.15;

  /** An area that fills less of its box than this is a line or a web, and no lamp. */
  private static final double LEAST_FILL = 0.125;

  private record Candidate(
      ClippedArea area, Core core, Glow glow, float evidence, double surroundings) {}

  static long bytes(Layout layout) {
    return ClippedArea.bytes(layout)
        + AREA_BYTES * Math.min(MOST_EXAMINED, layout.pixels())
        + Character.BYTES * mostPixels(layout);
  }

  /** How many pixels the examined areas' boxes may have together. */
  private static long mostPixels(Layout layout) {
    return layout.pixels() / 8;
  }

  List<Lamp> find(Workers workers) {
    var largest = new PriorityQueue<>(Comparator.comparingLong(ClippedArea::pixels));
    double[] allVotes = {0};
    ClippedArea.forEach(
        clipping,
        area -> {
          allVotes[0] += votes(area) * overexposure(area);
          if (mayBeLamp(area)) {
            largest.add(area);
            if (largest.size() > MOST_EXAMINED) {
              largest.remove();
            }
          }
        });
    List<ClippedArea> areas = withinBudget(largest);
    var candidates = new Candidate[areas.size()];
    workers.forEachRow(candidates.length, n -> candidates[n] = examine(areas.get(n)));
    // A gap of sky that is a little out of focus has a glow too. It is one of many clipped areas
    // that mostly have none, whereas at night most of them do.
    double votes =
        Stream.of(candidates).mapToDouble(each -> votes(each.area) * each.evidence).sum();
    float night = Samples.ramp(votes / Math.max(1e-9, allVotes[0]), 0.1, 0.25);
    return Stream.of(candidates).flatMap(each -> lamp(each, night).stream()).toList();
  }

  /**
   * An area's say in what kind of picture this is. One large window must not outvote many lamps.
   */
  private static double votes(ClippedArea area) {
    return Math.sqrt(area.pixels());
  }

  /** A lamp is so far above white that it clips every channel, over more than a pixel or two. */
  private static float overexposure(ClippedArea area) {
    return Samples.ramp(area.whitest(), 0.7, 0.93) * Samples.ramp(area.pixels(), 1, 8);
  }

  /** Bright surroundings mean daylight, in which a lamp would not stand out from them so far. */
  private static float darkness(double surroundings) {
    return Samples.ramp(surroundings, 0.36, 0.22);
  }

  private boolean mayBeLamp(ClippedArea area) {
    Region box = area.box();
    return overexposure(area) > 0
        && Math.max(box.width(), box.height()) <= LONGEST * longerSide()
        && area.pixels() >= LEAST_FILL * box.width() * box.height()
        && darkness(surroundings(box)) > 0;
  }

  /** The areas from the smallest up, as far as there is memory for them. */
  private List<ClippedArea> withinBudget(PriorityQueue<ClippedArea> areas) {
    List<ClippedArea> kept = new ArrayList<>();
    long left = mostPixels(clipping.layout());
    while (!areas.isEmpty()) {
      ClippedArea area = areas.remove();
      left -= (long) area.box().width() * area.box().height();
      if (left >= 0) {
        kept.add(area);
      }
    }
    return kept;
  }

  private Candidate examine(ClippedArea area) {
    var core = new Core(clipping, area.box());
    Glow glow = Glow.around(core, clipping);
    double surroundings = surroundings(area.box());
    // What surrounds a very large source is lit haze or wall, and says little of its strength.
    float small = Samples.ramp(core.radius() / longerSide(), 0.05, 0.025);
    float evidence = glow.evidence() * overexposure(area) * darkness(surroundings) * small;
    return new Candidate(area, core, glow, evidence, surroundings);
  }

  private static Optional<Lamp> lamp(Candidate candidate, float night) {
    // A white core with a strongly coloured glow in the dark is a lamp in any kind of picture.
    float coloured =
        Samples.ramp(candidate.glow.saturation(), 0.6, 0.8)
            * Samples.ramp(candidate.surroundings, 0.16, 0.1);
    double pixels = candidate.area.pixels() * candidate.evidence * Math.max(night, coloured);
    return pixels > 0
        ? Optional.of(Lamp.of(candidate.core, candidate.glow.colour(), pixels))
        : Optional.empty();
  }

  private double surroundings(Region box) {
    return clipping.surroundings(box.x() + box.width() / 2, box.y() + box.height() / 2);
  }

  private int longerSide() {
    return Math.max(clipping.layout().width(), clipping.layout().height());
  }
}

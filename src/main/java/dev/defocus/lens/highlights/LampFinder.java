package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tells lamps from the other clipped areas of a picture, such as petals and gaps of sky. Every test
 * is gradual, so that a doubtful lamp gains a little and none flickers in a sequence.
 */
record LampFinder(Clipping clipping) {
  /** Only so many of the largest areas are examined. */
  private static final int MOST_EXAMINED = 4096;

  /** So many areas, of all sizes, are enough to tell whether the picture's areas are lamps. */
  private static final int MOST_VOTERS = 400;

  /** The heap for an examined area, besides its pixels. */
  private static final long AREA_BYTES = 400;

  /** The longest that a lamp may be, as a share of the picture's longer side. */
  private static final double LONGEST = 0.15;

  /** An area that fills less of its box than this is a line or a web, and no lamp. */
  private static final double LEAST_FILL = 0.125;

  private record Candidate(ClippedArea area, Core core, Glow glow, double surroundings) {}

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
    int step = Math.max(1, Math.ceilDiv(areas.size(), MOST_VOTERS));
    List<Candidate> voters =
        inParallel(
            IntStream.range(0, areas.size()).filter(n -> n % step == 0),
            n -> examine(areas.get(n)),
            workers);
    // A gap of sky that is a little out of focus has a glow too. It is one of many clipped areas
    // that mostly have none, whereas at night most of them do.
    double votes =
        step * voters.stream().mapToDouble(each -> votes(each.area) * whiteLamp(each)).sum();
    float night = Samples.ramp(votes / Math.max(1e-9, allVotes[0]), 0.1, 0.25);
    List<Candidate> candidates =
        inParallel(
            IntStream.range(0, areas.size())
                .filter(n -> night > 0 || darkness(surroundings(areas.get(n).box())) > 0),
            n -> n % step == 0 ? voters.get(n / step) : examine(areas.get(n)),
            workers);
    List<Lamp> lamps = new ArrayList<>();
    for (Candidate each : candidates) {
      double pixels = each.area.pixels() * Math.max(night * whiteLamp(each), colouredLamp(each));
      if (pixels > 0) {
        lamps.add(Lamp.of(each.core, each.glow.colour(), pixels));
      }
    }
    return lamps;
  }

  private static List<Candidate> inParallel(
      IntStream indices, IntFunction<Candidate> candidate, Workers workers) {
    int[] chosen = indices.toArray();
    var found = new Candidate[chosen.length];
    workers.forEachRow(chosen.length, n -> found[n] = candidate.apply(chosen[n]));
    return List.of(found);
  }

  /**
   * An area's say in what kind of picture this is. One large window must not outvote many lamps.
   */
  private static double votes(ClippedArea area) {
    return Math.sqrt((double) area.pixels());
  }

  /** A lamp is usually so far above white that it clips every channel. */
  private static float overexposure(ClippedArea area) {
    return Samples.ramp(area.whitest(), 0.7, 0.93) * beyondASpeck(area);
  }

  /** Noise and sharpening can clip a pixel or two. */
  private static float beyondASpeck(ClippedArea area) {
    return Samples.ramp((double) area.pixels(), 1, 8);
  }

  /** Bright surroundings mean daylight, in which a lamp would not stand out from them so far. */
  private static float dimness(double surroundings) {
    return Samples.ramp(surroundings, 0.36, 0.22);
  }

  private static float darkness(double surroundings) {
    return Samples.ramp(surroundings, 0.16, 0.1);
  }

  private boolean mayBeLamp(ClippedArea area) {
    Region box = area.box();
    double surroundings = surroundings(box);
    return Math.max(
                overexposure(area) * dimness(surroundings),
                beyondASpeck(area) * darkness(surroundings))
            > 0
        && Math.max(box.width(), box.height()) <= LONGEST * longerSide()
        && area.pixels() >= LEAST_FILL * box.width() * box.height();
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
    return new Candidate(area, core, Glow.around(core, clipping), surroundings(area.box()));
  }

  /** The evidence for a lamp that has a white core and a glow of any colour. */
  private float whiteLamp(Candidate each) {
    return glowing(each) * overexposure(each.area) * dimness(each.surroundings);
  }

  /**
   * The evidence for a lamp that has a strongly coloured glow in the dark, which needs no others
   * beside it. Its weakest channel may not be clipped, and then tells how far the strongest is.
   */
  private float colouredLamp(Candidate each) {
    float weakest = each.glow.weakest();
    float overexposed =
        Math.max(
            overexposure(each.area),
            beyondASpeck(each.area)
                * Samples.ramp(each.area.whitest() / Math.max(weakest, 0.02), 5, 15));
    return glowing(each)
        * overexposed
        * Samples.ramp(weakest, 0.4, 0.2)
        * darkness(each.surroundings);
  }

  /** What surrounds a very large source is lit haze or wall, and says little of its strength. */
  private float glowing(Candidate each) {
    return each.glow.evidence() * Samples.ramp(each.core.radius() / longerSide(), 0.05, 0.025);
  }

  private double surroundings(Region box) {
    return clipping.surroundings(box.x() + box.width() / 2, box.y() + box.height() / 2);
  }

  private int longerSide() {
    return Math.max(clipping.layout().width(), clipping.layout().height());
  }
}

package dev.defocus.image;

/** The curves of ITU-R BT.2100. White, which is a light of 1, is 203 nits (ITU-R BT.2408). */
public enum HdrCurve implements ToneCurve {
  PQ {
    private static final double PEAK = 10_000 / WHITE_NITS;
    private static final double M1 = 0.1593017578125;
    private static final double M2 = 78.84375;
    private static final double C1 = 0.8359375;
    private static final double C2 = 18.8515625;
    private static final double C3 = 18.6875;

    @Override
    public double toLinear(double value) {
      double p = Math.pow(Math.clamp(value, 0, 1), 1 / M2);
      return PEAK * Math.pow(Math.max(p - C1, 0) / (C2 - C3 * p), 1 / M1);
    }

    @Override
    public double fromLinear(double light) {
      double y = Math.pow(Math.max(0, light) / PEAK, M1);
      return Math.pow((C1 + C2 * y) / (1 + C3 * y), M2);
    }
  },

  /** The scene's light, up to a 1000-nit display's peak. That display then darkens each pixel. */
  HLG {
    private static final double PEAK = 1000 / WHITE_NITS;
    private static final double A = 0.17883277;
    private static final double B = 0.28466892;
    private static final double C = 0.55991073;

    @Override
    public double toLinear(double value) {
      double e = Math.clamp(value, 0, 1);
      return PEAK * (e <= 0.5 ? e * e / 3 : (Math.exp((e - C) / A) + B) / 12);
    }

    @Override
    public double fromLinear(double light) {
      double scene = Math.max(0, light) / PEAK;
      return scene <= 1 / 12.0 ? Math.sqrt(3 * scene) : A * Math.log(12 * scene - B) + C;
    }
  };

  private static final double WHITE_NITS = 203;

  public double peak() {
    return toLinear(1);
  }
}

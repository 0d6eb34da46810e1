package dev.strutwork.sdk.layer;

import dev.strutwork.sdk.BadInputException;

/** The display of a resin printer. The part is centred on it. Immutable. */
public final class MaskSettings {
  /** Pixels. It is twice the longest side of a display today. */
  static final int LONGEST_SIDE = 32_768;

  final double pixelWidth;
  final double pixelHeight;

  /** Both are zero for a mask that just holds the part. */
  final int width;

  final int height;
  final boolean antiAliased;
  final boolean mirrored;

  private MaskSettings(
      double pixelWidth,
      double pixelHeight,
      int width,
      int height,
      boolean antiAliased,
      boolean mirrored) {
    this.pixelWidth = pixelWidth;
    this.pixelHeight = pixelHeight;
    this.width = width;
    this.height = height;
    this.antiAliased = antiAliased;
    this.mirrored = mirrored;
  }

  /**
   * Anti-aliased masks that just hold the part, as seen from above.
   *
   * @param width of a pixel along x, in millimetres
   * @param height the same along y
   * @throws BadInputException unless both are positive and finite
   */
  public static MaskSettings ofPixelSize(double width, double height) {
    for (double side : new double[] {width, height}) {
      if (!(side > 0 && Double.isFinite(side))) {
        throw new BadInputException(
            "the pixel size is " + side + " mm; it must be positive and finite");
      }
    }
    return new MaskSettings(width, height, 0, 0, true, false);
  }

  /**
   * Gives the masks a fixed number of pixels.
   *
   * @throws BadInputException unless both are from 1 to 32,768
   */
  public MaskSettings withResolution(int width, int height) {
    if (Math.min(width, height) < 1 || Math.max(width, height) > LONGEST_SIDE) {
      throw new BadInputException(
          "the resolution is %sx%s; each side must be from 1 to %s pixels"
              .formatted(width, height, LONGEST_SIDE));
    }
    return new MaskSettings(pixelWidth, pixelHeight, width, height, antiAliased, mirrored);
  }

  /** Whether a pixel's grey is the share of it that is solid, or it is white from a half on. */
  public MaskSettings withAntiAliasing(boolean wanted) {
    return new MaskSettings(pixelWidth, pixelHeight, width, height, wanted, mirrored);
  }

  /** Whether x runs from right to left, as a display under the vat needs. */
  public MaskSettings withMirror(boolean wanted) {
    return new MaskSettings(pixelWidth, pixelHeight, width, height, antiAliased, wanted);
  }
}

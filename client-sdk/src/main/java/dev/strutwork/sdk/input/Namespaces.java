package dev.strutwork.sdk.input;

import java.util.Set;

/** The XML namespaces that the 3MF reader implements. */
final class Namespaces {
  private static final String BASE = "http://schemas.microsoft.com/3dmanufacturing/";

  static final String CORE = BASE + "core/2015/02";
  static final String RELATIONSHIPS =
      "http://schemas.openxmlformats.org/package/2006/relationships";
  static final String START_PART = BASE + "2013/01/3dmodel";

  /** Real files mix these up, so a name from any of them is taken by its local part. */
  private static final Set<String> READ =
      Set.of(
          CORE,
          RELATIONSHIPS,
          BASE + "beamlattice/2017/02",
          BASE + "beamlattice/balls/2020/07",
          BASE + "production/2015/06");

  /** It only groups triangles, so passing over it changes no shape. */
  private static final String TRIANGLE_SETS = BASE + "trianglesets/2021/07";

  private Namespaces() {}

  static boolean isRead(String namespace) {
    return namespace.isEmpty() || READ.contains(namespace);
  }

  static boolean isSupportedExtension(String namespace) {
    return READ.contains(namespace) || namespace.equals(TRIANGLE_SETS);
  }
}

package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What OpenCASCADE makes of a STEP file.
 *
 * @param tolerance the largest of any vertex, edge or face
 */
record OpenCascade(
    boolean valid, double volume, double tolerance, int faces, int shells, int solids, String log) {

  /**
   * Every repair of the importer. It still adds what STEP leaves to the reader: each edge's curve
   * in the parameters of its faces, and edges of no length at poles.
   */
  private static final String REPAIRS =
      """
      FixShellOrientation CreateOpenSolid FixFaceOrientation FixOrientation FixAddNaturalBound
      FixMissingSeam FixSmallAreaWire RemoveSmallAreaFace FixIntersectingWires FixLoopWires
      FixSplitFace AutoCorrectPrecision ModifyTopology ModifyGeometry FixReorder FixSmall
      FixConnected FixLacking FixSelfIntersection RemoveLoop FixReversed2d FixRemovePCurve
      FixRemoveCurve3d FixAddCurve3d FixEdgeSameParameter FixNotchedEdges FixTail
      FixSelfIntersectingEdge FixIntersectingEdges FixNonAdjacentIntersectingEdges
      FixVertexPosition FixVertexTolerance""";

  private static final String MEASURE =
      """
      testreadstep $env(STEP_FILE) shape
      puts [checkshape shape]
      puts [vprops shape 1e-6 -full]
      puts [tolerance shape]
      puts [nbshapes shape]
      """;

  static boolean isInstalled() throws IOException, InterruptedException {
    return Run.of("sh", "-c", "command -v occt-draw").exitCode() == 0;
  }

  /** Imports a file as a CAD program would. */
  static OpenCascade healed(Path step) throws IOException, InterruptedException {
    return of(draw(step, MEASURE));
  }

  /** Imports a file as it stands. */
  static OpenCascade unhealed(Path step) throws IOException, InterruptedException {
    Files.writeString(
        step.resolveSibling("STEP"),
        Stream.of(REPAIRS.split("\\s+"))
            .map(repair -> "FromSTEP.FixShape." + repair + "Mode : 0\n")
            .collect(Collectors.joining("", "FromSTEP.exec.op : FixShape\n", "")));
    return of(draw(step, "dsetenv CSF_STEPDefaults [file dirname $env(STEP_FILE)]\n" + MEASURE));
  }

  /** The name of the file's first product. */
  static String name(Path step) throws IOException, InterruptedException {
    String log =
        draw(
            step,
            """
            pload OCAF XDE
            ReadStep document $env(STEP_FILE)
            fconfigure stdout -encoding utf-8
            puts "name=[GetName document 0:1:1:1]"
            """);
    return find(log, "name=(.*)");
  }

  private static String draw(Path step, String commands) throws IOException, InterruptedException {
    Path script = step.resolveSibling("script.tcl");
    Files.writeString(script, "pload MODELING DATAEXCHANGE\n" + commands);
    Run run = Run.of("env", "STEP_FILE=" + step, "occt-draw", "-b", "-f", script);
    run.assertSucceeded();
    return run.out() + run.err();
  }

  private static OpenCascade of(String log) {
    return new OpenCascade(
        log.contains("This shape seems to be valid"),
        Double.parseDouble(find(log, "Mass\\s*:\\s*(\\S+)")),
        Double.parseDouble(find(log, "MAX=(\\S+)")),
        Integer.parseInt(find(log, " FACE\\s*:\\s*(\\d+)")),
        Integer.parseInt(find(log, " SHELL\\s*:\\s*(\\d+)")),
        Integer.parseInt(find(log, " SOLID\\s*:\\s*(\\d+)")),
        log);
  }

  private static String find(String log, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(log);
    assertThat(matcher.find()).as("%s is in %s", pattern, log).isTrue();
    return matcher.group(1);
  }
}

package dev.strutwork.integration.service;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.strutwork.v1.BuildOptions;
import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.ChordError;
import dev.strutwork.v1.NodeChunk;
import dev.strutwork.v1.Outputs;
import dev.strutwork.v1.StrutChunk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** The uploads that the tests send. */
final class Lattices {
  static final int CHUNK = 50_000;

  private Lattices() {}

  /** One strut up from the origin. */
  static List<BuildRequest> pillar(double height, double radius) {
    return upload(Doubles.asList(0, 0, 0, 0, 0, height), List.of(0, 1), radius);
  }

  /** A cubic grid with so many nodes each way, 5 mm apart. */
  static List<BuildRequest> grid(int side, double radius) {
    List<Double> positions = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    for (int node = 0; node < side * side * side; node++) {
      for (int stride : new int[] {1, side, side * side}) {
        int step = node / stride % side;
        positions.add(5.0 * step);
        if (step + 1 < side) {
          Collections.addAll(ends, node, node + stride);
        }
      }
    }
    return upload(positions, ends, radius);
  }

  /** The first so many struts of the smallest grid that has them, with all of its nodes. */
  static List<BuildRequest> struts(long count) {
    int side = 2;
    while (3L * side * side * (side - 1) < count) {
      side++;
    }
    List<Double> positions = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    for (BuildRequest message : grid(side, 0.5)) {
      positions.addAll(message.getNodes().getPositionsList());
      ends.addAll(message.getStruts().getNodesList());
    }
    return upload(positions, ends.subList(0, (int) (2 * count)), 0.5);
  }

  /** Struts that all end at node 0. */
  static List<BuildRequest> star(long count) {
    List<Double> positions = Lists.newArrayList(0.0, 0.0, 0.0);
    List<Integer> ends = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      addSpiralPoint(positions, i, count, 50);
      Collections.addAll(ends, 0, i + 1);
    }
    return upload(positions, ends, 0.1);
  }

  /** Struts that all pass through the origin, and share no node. */
  static List<BuildRequest> sheaf(long count) {
    List<Double> positions = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      addSpiralPoint(positions, i, count, 50);
      addSpiralPoint(positions, i, count, -50);
      Collections.addAll(ends, 2 * i, 2 * i + 1);
    }
    return upload(positions, ends, 0.1);
  }

  /** Points that are spread evenly over a half of a sphere. */
  private static void addSpiralPoint(List<Double> positions, int i, long count, double radius) {
    double z = (i + 0.5) / (double) count;
    double across = radius * Math.sqrt(1 - z * z);
    double turn = i * Math.PI * (3 - Math.sqrt(5));
    Collections.addAll(positions, across * Math.cos(turn), across * Math.sin(turn), radius * z);
  }

  static List<BuildRequest> upload(List<Double> positions, List<Integer> ends, double radius) {
    List<BuildRequest> upload = new ArrayList<>();
    upload.add(BuildRequest.newBuilder().setOptions(BuildOptions.getDefaultInstance()).build());
    for (List<Double> some : Lists.partition(positions, 3 * CHUNK)) {
      upload.add(
          BuildRequest.newBuilder().setNodes(NodeChunk.newBuilder().addAllPositions(some)).build());
    }
    for (List<Integer> some : Lists.partition(ends, 2 * CHUNK)) {
      StrutChunk.Builder chunk =
          StrutChunk.newBuilder()
              .addAllNodes(some)
              .addAllRadii(Collections.nCopies(some.size(), radius));
      upload.add(BuildRequest.newBuilder().setStruts(chunk).build());
    }
    return upload;
  }

  static List<BuildRequest> with(
      List<BuildRequest> upload, UnaryOperator<BuildOptions.Builder> change) {
    List<BuildRequest> changed = new ArrayList<>(upload);
    BuildOptions.Builder options = change.apply(upload.get(0).getOptions().toBuilder());
    changed.set(0, BuildRequest.newBuilder().setOptions(options).build());
    return changed;
  }

  static List<BuildRequest> withChord(List<BuildRequest> upload, double share) {
    return with(upload, o -> o.setChordError(ChordError.newBuilder().setShareOfRadius(share)));
  }

  /** Asks for the summary alone. */
  static List<BuildRequest> modelOnly(List<BuildRequest> upload) {
    return with(upload, o -> o.setOutputs(Outputs.getDefaultInstance()));
  }

  /** A quick build whose answer is far more than a connection buffers. */
  static List<BuildRequest> longAnswer() {
    return grid(16, 0.5);
  }
}

package dev.strutwork.sdk.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strutwork.v1.TriangleBatch;
import java.util.List;
import org.junit.jupiter.api.Test;

class WelderTest {
  @Test
  void aStripOfOneTriangleABatchHasEachVertexOnce() {
    int count = 2000;
    Welder welder = new Welder();
    for (int t = 0; t < count; t++) {
      TriangleBatch.Builder batch = TriangleBatch.newBuilder().addAllTriangles(List.of(2, 1, 0));
      for (int v = t + 2; v >= t; v--) {
        batch.addVertexIds((long) -v << 33).addAllPositions(List.of((float) v, v % 2f, 7f));
      }
      welder.onTriangles(batch.build());
    }
    float[] positions = welder.positions();
    int[] triangles = welder.triangles();
    assertThat(positions).hasSize(3 * (count + 2));
    assertThat(triangles).hasSize(3 * count);
    for (int corner = 0; corner < triangles.length; corner++) {
      int v = corner / 3 + corner % 3;
      int at = 3 * triangles[corner];
      assertThat(List.of(positions[at], positions[at + 1], positions[at + 2]))
          .containsExactly((float) v, v % 2f, 7f);
    }
  }
}
